//! A block of cells as a spreadsheet puts it on the clipboard.
//!
//! A CSV reader will not do: it drops empty lines, and lets a stray quotation mark swallow the rows after it.

/// The rows of tab-separated cells. A cell in quotation marks may hold tabs and line breaks, which become spaces.
pub fn rows(block: &str) -> Vec<Vec<String>> {
    let block = block.replace("\r\n", "\n").replace('\r', "\n");
    let (mut rest, mut rows, mut row) = (block.trim_end_matches('\n'), Vec::new(), Vec::new());
    loop {
        let (cell, after) = quoted(rest).unwrap_or_else(|| {
            let (cell, after) = rest.split_at(rest.find(['\t', '\n']).unwrap_or(rest.len()));
            (cell.to_owned(), after)
        });
        row.push(cell.trim().to_owned());
        if !after.starts_with('\t') {
            rows.push(std::mem::take(&mut row));
        }
        match after.get(1..) {
            Some(next) => rest = next,
            None => return rows,
        }
    }
}

/// The cell that opens `text` and what follows it, if it is quoted as a whole.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut rest, mut cell) = (text.strip_prefix('"')?, String::new());
    loop {
        let (part, after) = rest.split_once('"')?;
        cell += part;
        match after.strip_prefix('"') {
            Some(after_pair) => {
                cell.push('"');
                rest = after_pair;
            }
            None if after.is_empty() || after.starts_with(['\t', '\n']) => {
                return Some((cell.replace(['\t', '\n'], " "), after));
            }
            None => return None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::rows;

    #[test]
    fn a_quoted_cell_keeps_its_row() {
        assert_eq!(rows("\"Main\r\n\"\"A\"\"\"\t0.48\r\nNext\t4.16\r\n"), [["Main \"A\"", "0.48"], ["Next", "4.16"]]);
    }

    #[test]
    fn empty_lines_and_stray_quotation_marks_shift_nothing() {
        assert_eq!(rows("1\n\n3"), [["1"], [""], ["3"]]);
        assert_eq!(rows("\"A\" bus\t18\"\n\"B\t"), [["\"A\" bus", "18\""], ["\"B", ""]]);
    }
}
