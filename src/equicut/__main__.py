from equicut.cli import main

main()
