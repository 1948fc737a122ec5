"""The library for a grammar: the one that is named, or else that of the language which the grammar declares."""

import warnings

from synthrec.errors import GrammarWarning, LibraryError
from synthrec.grammar.load import Grammar, declared_language
from synthrec.library.language import language_of, without_region
from synthrec.library.load import (
    DEFAULT_LIBRARY,
    IPA_LIBRARY,
    PathLike,
    library_of_language,
    load_for_language,
    load_library,
)
from synthrec.library.types import Library
from synthrec.text.sources import has_source, what_to_install


def _default(reason: str, lexicon: PathLike | None) -> Library:
    library = load_library(DEFAULT_LIBRARY, lexicon)
    warnings.warn(f"{reason}, so {DEFAULT_LIBRARY} is used; --library names another", GrammarWarning, stacklevel=4)
    return library


def _declared(code: str, lexicon: PathLike | None) -> Library:
    name = library_of_language(code)
    if name == DEFAULT_LIBRARY:
        return load_library(name, lexicon)
    try:
        library = load_for_language(code, lexicon)
    except LibraryError as error:
        try:
            return _default(f"the grammar declares the language {code}, but the lexicon is not for {name}", lexicon)
        except LibraryError:
            raise error from None
    if name == IPA_LIBRARY and not has_source(library):
        return _default(f"the grammar declares the language {code}, but {what_to_install(library)}", lexicon)
    return library


def library_for(grammar: Grammar | None, name: PathLike | None, lexicon: PathLike | None) -> Library:
    code = "" if grammar is None else declared_language(grammar)
    if name is None:
        return _declared(code, lexicon) if code else load_library(DEFAULT_LIBRARY, lexicon)
    library = load_library(name, lexicon)
    own = language_of(library).code
    if code and own and own != without_region(code):
        cause = f"the grammar declares the language {code}, but the library {library.name} is for {own}"
        warnings.warn(cause, GrammarWarning, stacklevel=3)
    return library
