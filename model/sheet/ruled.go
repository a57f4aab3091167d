package sheet

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// textLines yields the lines that are not blank, with their numbers from 1 and with no space at their ends.
func textLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		rest := text
		for number := 1; rest != ""; number++ {
			line := rest
			rest = ""
			end := strings.IndexAny(line, "\r\n")
			if end >= 0 {
				rest = strings.TrimPrefix(strings.TrimPrefix(line[end:], "\r"), "\n")
				line = line[:end]
			}
			line = strings.TrimRight(strings.TrimLeft(line, "\f"), " \t\f")
			if line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// isRuled reports whether a text is a list drawn with bars and rules, as SAP, MySQL and Markdown draw one.
func isRuled(text string) bool {
	barred, rules, others := 0, 0, 0
	for _, line := range textLines(text) {
		line = strings.TrimSpace(line)
		switch {
		case isRule(line):
			rules++
		case strings.HasPrefix(line, "|") && strings.HasSuffix(line, "|"):
			barred++
		default:
			others++
		}
		if barred+rules+others == 2*headerDepth {
			break
		}
	}
	return barred >= 2 && rules >= 1 && others <= 4*(barred+rules)
}

// readRuled takes the lines with bars. It leaves out the rules, the titles of the pages and SAP's starred sums.
func (t *Table) readRuled(text string) error {
	b := builder{grid: grid{separator: '|'}}
	var titles, sums lineList
	var bars []int // the places of the bars in the row before
	afterRule := false
	for number, line := range textLines(text) {
		if isRule(line) {
			afterRule = true
			continue
		}
		if !strings.Contains(line, "|") {
			titles.add(number)
			continue
		}
		var cells []string
		cells, bars = cutAtBars(strings.TrimSpace(line), bars)
		if isStarredSum(cells, afterRule && len(b.rows) > 1) {
			sums.add(number)
			continue
		}
		afterRule = false
		err := b.addRow(number, cells)
		if err != nil {
			return err
		}
	}
	t.grid = b.finish()
	t.note("a ruled list")
	t.noteLeftOut(titles, "a title", "titles")
	t.noteLeftOut(sums, "a total", "totals")
	return nil
}

// cutAtBars returns a line's cells, and the places in characters of the bars between them. If the line has a bar
// under each of the row before, any others are part of its text.
func cutAtBars(line string, above []int) (cells []string, bars []int) {
	line = strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|")
	cells = strings.SplitN(line, "|", maxColumns+1)
	at := -1
	for _, cell := range cells {
		at += utf8.RuneCountInString(cell) + 1
		bars = append(bars, at)
	}
	if len(above) < 3 || len(bars) <= len(above) {
		return cells, bars
	}
	var joined []string
	from := 0
	for i, at := range bars {
		if len(joined) < len(above) && at == above[len(joined)] {
			joined = append(joined, strings.Join(cells[from:i+1], "|"))
			from = i + 1
		}
	}
	if len(joined) == len(above) && from == len(cells) {
		return joined, above
	}
	return cells, bars
}

// isStarredSum reports whether a row starts with stars and looks like a sum, since a star may be a missing value too.
func isStarredSum(cells []string, afterRule bool) bool {
	first := strings.TrimSpace(cells[0])
	rest := strings.TrimLeft(first, "*")
	if rest == first || rest != "" && rest[0] != ' ' {
		return false
	}
	for _, cell := range cells[1:] {
		if strings.TrimSpace(cell) == "" {
			return true
		}
	}
	return afterRule
}
