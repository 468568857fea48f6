"""Our extension of the framework: what a plan costs and brings, how one is proposed, and what it earned."""
