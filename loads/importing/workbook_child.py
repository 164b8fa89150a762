"""The process that reads an .xlsx or an .ods from standard input, and prints its sheets or its refusal, pickled."""

import pickle
import sys

from loads.importing.files import read_package
from loads.messages import RefusalError

if __name__ == "__main__":
    try:
        found: object = read_package(sys.stdin.buffer.read())
    except RefusalError as refused:
        found = refused
    pickle.dump(found, sys.stdout.buffer)
