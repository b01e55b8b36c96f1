"""An exam from the student's side: sat online, and looked at after release."""
