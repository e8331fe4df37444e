from calculista.cli import main

main()
