"""Many springs at once: worker processes, and the workbooks that go in and come out."""
