"""Our extension of the framework: what a plan is worth, how one is proposed, and how far it has come."""
