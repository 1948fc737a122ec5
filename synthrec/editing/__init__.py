"""What real speech says of a library: its measured formants and lengths, and the edits that would mend its errors."""
