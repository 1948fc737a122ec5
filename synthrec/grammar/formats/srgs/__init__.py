"""The grammars of the W3C's SRGS: as XML, as ABNF, and in VoiceXML pages."""
