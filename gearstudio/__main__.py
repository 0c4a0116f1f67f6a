"""`python -m gearstudio`."""

import sys

from gearstudio.cli.main import main

sys.exit(main())
