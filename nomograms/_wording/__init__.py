"""The one phrasebook for sheets and answers. The phrases are in data/languages."""
