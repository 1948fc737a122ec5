"""Edit a phoneme library in the browser, by eye and ear."""

import argparse
import threading
from pathlib import Path

from synthrec.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "library", nargs="?", default="en-us", metavar="LIBRARY", help="a name or a folder (default: en-us)"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FOLDER",
        help="save as a new library that extends it (default for a shipped one: my-NAME)",
    )
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--grammar", metavar="NAME|FILE", help="the grammar to start with")
    choice.add_argument("--words", metavar="LIST", help="or the words")
    parser.add_argument(
        "--port", type=options.number(int, 0, 65535), default=0, metavar="N", help="default: any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(args: argparse.Namespace) -> int:
    options.need_extra("server", "studio", "starlette", "uvicorn")
    import warnings
    import webbrowser

    from synthrec.errors import GrammarWarning
    from synthrec.files.places import data_folder
    from synthrec.library.folder import check_target
    from synthrec.library.load import find_library
    from synthrec.studio.actions import Studio
    from synthrec.studio.draft import Draft
    from synthrec.studio.saving import free_name
    from synthrec.studio.web import listen, serve

    warnings.simplefilter("ignore", GrammarWarning)  # the page shows them
    folder = find_library(args.library)
    is_shipped = data_folder("phoneme_library").resolve() in folder.resolve().parents
    if extension := args.output or (free_name(Path(f"my-{folder.name}")) if is_shipped else None):
        check_target(extension, force=False)
    studio = Studio(Draft(folder, extension), args.grammar, args.words)
    listener, token = listen(args.port)
    address = "http://{}:{}/?token={}".format(*listener.getsockname(), token)
    options.emit(address + "\n")
    options.say_aside(f"Save writes to {extension or folder}; Ctrl-C stops, and drops what is not saved")
    if not args.no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    serve(studio, listener, token)
    return 0
