import sys

from synthrec.cli.main import main

sys.exit(main())
