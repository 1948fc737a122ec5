"""The public face of the package. The commands and the servers use the same class."""

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.errors import AudioWarning, GrammarError, SynthrecError
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import whole_power
from synthrec.grammar.formats.vosk import whole_phrases
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.load import Grammar, default_grammar, load_grammar
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import WordNet
from synthrec.library.language import language_of
from synthrec.library.load import PathLike
from synthrec.library.types import Library
from synthrec.mode import choose_mode
from synthrec.recognition.checks import Check, check_of
from synthrec.recognition.compiled import cached_engine, source_files
from synthrec.recognition.engine import Engine, without_collection
from synthrec.recognition.languages import library_for
from synthrec.recognition.report import PLAIN, Reporting, report
from synthrec.recognition.result import MATCH, NO_INPUT, NO_MATCH, Result, join, with_duration, worked_out
from synthrec.recognition.shortlist import Shortlist, shortlist_for
from synthrec.recognition.stream import Stream
from synthrec.recognition.texts import align_text
from synthrec.recognition.whole import opened, search_frames, text_engine
from synthrec.search.first_pass.online import OnlineDecoder
from synthrec.settings import MAX_NBEST, make_settings
from synthrec.text.numbers import number_names


class Recognizer:
    """Compiles a grammar once, then recognises any number of recordings, from any number of threads.

    `recognize`, `stream` and `align` are public; the attributes are not.

    Args:
        grammar: the name of a shipped grammar, or a file or text in one of the formats of docs/grammars.md.
            Default: any number of digits, in the library's language.
        words: in place of a grammar, words or phrases of which one is said: a list, or text with commas.
        library: the name or folder of a phoneme library. Default: that of the language which the grammar declares,
            or else `en-us`.
        preset: `default`, or `paper` for Blomberg's published configuration.
        settings: changes to the preset, as `synthrec settings` lists them.
        lexicon: a YAML, PLS or plain dictionary file of pronunciations that add to and override the library's.
        rule: the one rule or intent to recognise, in place of all the public ones.
        min_confidence: sentences under this are dropped; 0 forces a choice. Default: the preset's.
        nbest: how many distinct word sequences `Result.alternatives` may hold.
        spot: find the sentences inside any other sound, other speech included.
        guess: guess the pronunciation of an unknown word, with a GrammarWarning; if False, refuse it.
        numerals: give "25" in place of "twenty five".
        accept: a function of a sentence's text, or "luhn". The best sentence for which it is true is given.

    Raises:
        GrammarError, LibraryError, or for other arguments SynthrecError.
    """

    def __init__(
        self,
        grammar: Grammar | None = None,
        words: str | Iterable[str] | None = None,
        library: PathLike | None = None,
        preset: str = "default",
        *,
        settings: Mapping[str, object] | None = None,
        lexicon: PathLike | None = None,
        rule: str | None = None,
        min_confidence: float | None = None,
        nbest: int = 1,
        spot: bool = False,
        guess: bool = True,
        numerals: bool = False,
        accept: Check | str | None = None,
    ) -> None:
        if words is not None and (grammar is not None or rule is not None):
            raise GrammarError("give either a grammar or words, not both")
        chosen = make_settings(preset, settings)
        if min_confidence is not None and not (isinstance(min_confidence, Real) and 0 <= float(min_confidence) <= 1):
            raise SynthrecError(f"the least confidence must be from 0 to 1, not {min_confidence!r}")
        if not (isinstance(nbest, int) and 1 <= nbest <= MAX_NBEST):
            raise SynthrecError(f"nbest must be a whole number from 1 to {MAX_NBEST}, not {nbest!r}")
        self.reporting = Reporting(nbest, numerals, check_of(accept))
        self.guess = guess
        loaded = library_for(grammar, library, lexicon)
        words = list(words) if isinstance(words, Iterable) and not isinstance(words, str | bytes) else words

        def make() -> Engine:
            with without_collection():
                net = chosen_net(grammar, words, loaded, rule, guess, spot)
            mode = choose_mode(chosen, spot or net.is_spotted, min_confidence)
            return Engine(net, loaded, chosen, replace(mode, waits_for_more=True) if accept else mode)

        place = os.path.abspath(grammar) if isinstance(grammar, str | os.PathLike) else None  # of any imports
        choices = (
            str(grammar),
            place,
            words,
            loaded.data.language,
            rule,
            guess,
            chosen,
            spot,
            min_confidence,
            not accept,
        )
        self.engine = cached_engine(make, source_files(grammar, loaded, lexicon), choices)

    def recognize(self, audio: Any, sample_rate: float | None = None, *, no_input: float | None = None) -> Result:
        """The words in a file, or in an array or a .raw file of samples at `sample_rate`. Raises AudioError.

        If no speech has begun after `no_input` seconds, the rest is not heard.
        """
        shortlist = shortlist_for(self.engine, self.reporting)
        if type(audio) is np.ndarray and no_input is None and self.engine.finds_endpoints:
            # The same as below. On a short word, opening the array as blocks would add 3% to the time.
            stream = Stream(self, sample_rate, shortlist=shortlist)
            return self._joined(stream, stream.finish(audio), shortlist)
        with opened(audio, sample_rate) as sound:
            return self._recognize(sound, no_input, shortlist)

    def align(self, audio: Any, text: str, sample_rate: float | None = None) -> Result:
        """The times of a known text's words and phonemes, under this library and these settings, but no grammar.

        Raises AudioError or GrammarError. A text that does not fit, or leaves out some speech, gives an AudioWarning.
        """
        if not isinstance(text, str):
            raise SynthrecError(f"the text to align must be a string, not {type(text).__name__}")
        own = self.engine
        engine = text_engine(text, own.library, own.settings, self.guess, own.model, is_partial=True)
        with opened(audio, sample_rate) as sound:
            aligned = align_text(engine, sound)
        for warning in aligned.warnings():
            warnings.warn(warning, AudioWarning, stacklevel=2)
        return aligned.result

    def stream(self, sample_rate: float = 16000, *, no_match: bool = False, no_input: float | None = None) -> Stream:
        """For audio that arrives bit by bit. It gives results without words only if these ask for them.

        Args:
            no_match: report each utterance that is speech, but no sentence of the grammar.
            no_input: report whenever so many seconds have passed without speech.
        """
        return Stream(self, sample_rate, no_match, no_input)

    def _recognize(self, audio: Audio, no_input: float | None, shortlist: Shortlist | None) -> Result:
        if not self.engine.finds_endpoints:
            if no_input is not None:
                raise SynthrecError("a time to wait for input needs endpointing=on")
            return self._as_one_utterance(audio)
        stream = Stream(self, audio.rate, no_match=no_input is not None, no_input=no_input, shortlist=shortlist)
        results: list[Result] = []
        blocks = iter(audio.blocks)
        held = next(blocks, b"")  # a block is held back, so that a file of one block takes a single call
        for block in blocks:
            results += map(worked_out, stream.feed(held))
            held = block
            if results and results[0].status == NO_INPUT:
                break
        else:
            results += stream.finish(held)
        if results and results[0].status == NO_INPUT:
            return results[0]
        return self._joined(stream, [result for result in results if result.status == MATCH], shortlist)

    def _joined(self, stream: Stream, matches: list[Result], shortlist: Shortlist | None) -> Result:
        seconds = stream.seconds
        if not matches:
            return Result(duration=seconds, status=NO_MATCH if stream.status.has_heard_speech else NO_INPUT)
        result = join(shortlist.completed(matches) if shortlist else matches, self.reporting.nbest)
        return result if result.duration == seconds else with_duration(result, seconds)

    def _as_one_utterance(self, audio: Audio) -> Result:
        engine = self.engine
        power, seconds = whole_power(audio, engine.frontend)
        if not power.any():
            return Result(duration=seconds)
        utterance = engine.first_pass.decode_whole(power)
        if utterance and (result := report(engine, utterance, seconds, self.reporting)[0]):
            return result
        decoder = OnlineDecoder(engine.first_pass)
        decoder.score(power, ended=True)
        is_speech = engine.confidence.is_speech(decoder.buffer, slice(0, decoder.buffer.rows))
        return Result(duration=seconds, status=NO_MATCH if is_speech else NO_INPUT)


def recognizer_of(engine: Engine, reporting: Reporting = PLAIN) -> Recognizer:
    """Around a grammar that is compiled already."""
    recognizer = object.__new__(Recognizer)
    recognizer.engine = engine
    recognizer.reporting = reporting
    recognizer.guess = True
    return recognizer


def chosen_net(
    grammar: Grammar | None,
    words: str | Iterable[str] | None,
    library: Library,
    rule: str | None = None,
    guess: bool = True,
    spot: bool = False,
    skips_unsayable: bool = False,
) -> WordNet:
    """The spoken net of the words; else of the grammar; else of the library's digits."""
    if words is None:
        names = number_names(library)
        net = load_grammar(default_grammar(names) if grammar is None else grammar, rule, names)
    else:
        net = word_list_net(words, language=language_of(library))
    net.skips_unsayable |= skips_unsayable
    return spoken_net(whole_phrases(net) if spot and net.is_vocabulary else net, library, guess)


def warm_up(recognizer: Recognizer) -> None:
    """Loads the kernels that a recording may need. Its working memory is freed, as another thread may search."""
    engine = Engine.of_parts(recognizer.engine.parts())
    hiss = np.random.default_rng(0).normal(0, 0.1, SAMPLE_RATE).astype(np.float32)
    power, _ = whole_power(Audio(SAMPLE_RATE, [hiss]), engine.frontend)
    search_frames(engine, power)
    if utterance := engine.first_pass.decode_whole(power):
        report(engine, utterance, 1.0, recognizer.reporting)
