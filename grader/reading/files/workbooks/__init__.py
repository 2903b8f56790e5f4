"""One reader for each format of workbook. Each gives a Draft of what the file stores."""
