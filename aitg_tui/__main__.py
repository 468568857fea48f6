from aitg_tui.cli import main

main()
