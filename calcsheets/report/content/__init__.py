"""What a report says, as blocks that the PDF and the HTML both write."""
