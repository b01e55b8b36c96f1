"""The boxes that answers are typed into, and how what is typed is read back."""
