"""What Word and slides share: packages, XML, and the measuring of text."""
