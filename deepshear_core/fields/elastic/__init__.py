"""The elastic stress field: a panel before its first crack, with its steel left out."""
