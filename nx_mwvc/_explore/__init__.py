"""Views of results: text, HTML, pictures and the progress bar. Libraries load on first use."""
