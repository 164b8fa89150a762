from cargas.cli import program

program()
