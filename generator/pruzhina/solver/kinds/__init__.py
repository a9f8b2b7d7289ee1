"""What a kind of spring needs whatever the method: its quantities, its shape and its drawing's figures."""
