"""From a file to the marks on its pages. Only this package needs the `scan` extra."""
