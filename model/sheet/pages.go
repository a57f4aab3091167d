package sheet

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// dropPageBreaks leaves out what a printed report has among its rows: a rule under the header, the header and
// the title again on each page, a count of the rows, and SAP's sums, which have stars in a first column with no
// heading.
func (t *Table) dropPageBreaks(known words) {
	last := t.rows[len(t.rows)-1]
	if len(t.rows) > 1 && last.cells == 1 && listingFooter().MatchString(t.rowText(last)) {
		t.rows = t.rows[:len(t.rows)-1]
	}
	top, isHeader, hits := t.findHeader(known)
	if !isHeader || top+1 == len(t.rows) {
		return
	}
	if isRule(strings.ReplaceAll(t.rowText(t.rows[top+1]), string(rune(t.separator)), " ")) {
		t.rows = slices.Delete(t.rows, top+1, top+2)
	}
	// In a table of words alone, what was taken for a header may be a row like any other.
	if top+1 == len(t.rows) || hits == 0 && t.shapeOf(t.rows[top+1], nil).values == 0 {
		return
	}
	t.dropRepeatedHeaders(top)
	if t.textAt(t.rows[top], 0) == "" {
		t.dropStarredSums(top)
	}
}

// isRule reports whether a line is drawn with dashes or the like.
func isRule(line string) bool {
	return strings.Trim(line, "-=_+|: \t\f─┼") == "" &&
		(strings.Contains(line, "---") || strings.Contains(line, "===") || strings.Contains(line, "───"))
}

func (t *Table) dropRepeatedHeaders(top int) {
	header := t.filled(t.rows[top])
	longest := "" // a search for it spares a large file a look at each row
	for _, heading := range header {
		if len(heading) > len(longest) && !strings.ContainsAny(heading, "\"\n") {
			longest = heading
		}
	}
	if !strings.Contains(t.text[t.starts[t.rows[top+1].first]:], longest) {
		return
	}
	titles := map[string]bool{}
	for _, r := range t.rows[:top] {
		titles[lettersOf(t.rowText(r))] = true
	}
	delete(titles, "")
	var dropped lineList
	kept := t.rows[:top+1]
	for _, r := range t.rows[top+1:] {
		if !t.repeats(r, header) {
			kept = append(kept, r)
			continue
		}
		end := len(kept)
		for end > max(top+1, len(kept)-top) && titles[lettersOf(t.rowText(kept[end-1]))] {
			end--
		}
		for _, title := range kept[end:] {
			dropped.add(int(title.line))
		}
		dropped.add(int(r.line))
		kept = kept[:end]
	}
	t.rows = kept
	t.noteLeftOut(dropped, "a repeat of the header", "repeats of the header or the title")
}

// repeats reports whether a row is the header again. Files that were joined may have a byte-order mark before it.
func (g *grid) repeats(r span, header []string) bool {
	for column := range max(len(header), int(r.cells)) {
		text, marked := strings.CutPrefix(g.textAt(r, column), "\ufeff")
		if marked {
			text = strings.Trim(text, `"`)
		}
		if column < len(header) && text != header[column] || column >= len(header) && text != "" {
			return false
		}
	}
	return true
}

// lettersOf returns what stays the same in a title from page to page.
func lettersOf(title string) string {
	return strings.Join(strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) }), " ")
}

func (t *Table) dropStarredSums(top int) {
	isUsed := func(r span) bool { return strings.Trim(t.textAt(r, 0), "*") != "" }
	if slices.ContainsFunc(t.rows[top+1:], isUsed) {
		return
	}
	var dropped lineList
	body := slices.DeleteFunc(t.rows[top+1:], func(r span) bool {
		isSum := t.textAt(r, 0) != ""
		if isSum {
			dropped.add(int(r.line))
		}
		return isSum
	})
	t.rows = t.rows[:top+1+len(body)]
	t.noteLeftOut(dropped, "a total", "totals")
}

// lineList holds the numbers of some lines, for a note.
type lineList []string

func (l *lineList) add(line int) { *l = append(*l, strconv.Itoa(line)) }

func (t *Table) noteLeftOut(lines lineList, asOne, asSeveral string) {
	if len(lines) == 1 {
		t.note("line %s left out as %s", lines[0], asOne)
	} else if len(lines) > 1 {
		t.note("lines %s left out as %s", list(lines), asSeveral)
	}
}
