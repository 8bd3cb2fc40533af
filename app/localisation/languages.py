"""The languages that there are translations for."""

from pathlib import Path

FOLDER = Path(__file__).parent
SOURCE_LANGUAGE = "en"
LANGUAGES = (SOURCE_LANGUAGE, *sorted({file.parent.name for file in FOLDER.glob("*/*.po")}))
