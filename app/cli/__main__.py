"""`python -m app.cli` is the `torquewise` command."""

from app.cli.main import main

if __name__ == "__main__":
    main()
