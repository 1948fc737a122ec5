"""An aligned text in each format. Text, JSON and TextGrid also have its allophones and the passages that it lacks."""

from dataclasses import replace

from synthrec.files.text import printable
from synthrec.library.types import Library
from synthrec.output.formats import Formatter, as_record, json_line, textgrid
from synthrec.recognition.result import Phoneme
from synthrec.recognition.texts import AlignedText, ipa_of

NOT_IN_TEXT = "(not in the text)"


def _in_ipa(aligned: AlignedText, library: Library) -> AlignedText:
    def renamed(phonemes: tuple[Phoneme, ...] | list[Phoneme]) -> list[Phoneme]:
        return [Phoneme(ipa_of(name, library), start, end) for name, start, end in phonemes]

    words = tuple(word._replace(phonemes=tuple(renamed(word.phonemes))) for word in aligned.result.words)
    return aligned._replace(result=replace(aligned.result, words=words), allophones=renamed(aligned.allophones))


def _lines(aligned: AlignedText) -> list[str]:
    """A word's phonemes follow it, one column further in."""
    rows = [(start, [f"{start:.3f}\t{end:.3f}\t{NOT_IN_TEXT}"]) for start, end in aligned.passages]
    for word in aligned.result.words:
        phonemes = [f"{start:.3f}\t{end:.3f}\t\t{printable(name)}" for name, start, end in word.phonemes]
        rows.append((word.start, [f"{word.start:.3f}\t{word.end:.3f}\t{printable(word.word)}", *phonemes]))
    return [line for _, lines in sorted(rows, key=lambda row: row[0]) for line in lines]


def formatted(file: str, aligned: AlignedText, form: str, is_named: bool, ipa_library: Library | None) -> str:
    """`is_named` puts the file's name on text lines. With `ipa_library`, sounds are named by its IPA."""
    aligned = _in_ipa(aligned, ipa_library) if ipa_library else aligned
    if form == "text":
        return "".join(f"{printable(file)}\t" * is_named + line + "\n" for line in _lines(aligned))
    if form == "textgrid":
        tiers = {
            "allophones": [(start, end, name) for name, start, end in aligned.allophones],
            "unaligned": [(start, end, NOT_IN_TEXT) for start, end in aligned.passages],
        }
        return textgrid(aligned.result, {name: spans for name, spans in tiers.items() if spans})
    if form == "jsonl":
        more = {
            "allophones": [{"allophone": name, "start": start, "end": end} for name, start, end in aligned.allophones],
            "unaligned": [{"start": start, "end": end} for start, end in aligned.passages],
            "fits": aligned.fits,
        }
        return json_line({"file": file} | as_record(aligned.result, phonemes=True) | more) + "\n"
    return Formatter(form, named=False, phonemes=True).result(file, aligned.result)
