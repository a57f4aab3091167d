package sheet

import (
	"fmt"
	"slices"
	"strings"
)

// sampleLines is how many lines decide how a text is split.
const sampleLines = 200

// listingFooter matches the last line of a listing from a database or pandas, or of a block of code in Markdown.
var listingFooter = pattern(`^\s*(?:[(\[]\d+ rows?\b.*[)\]]|\d+ rows? selected\.?|\x60{3})$`)

// listing is the lines of a text whose columns are parted by spaces.
type listing struct {
	lines   []string
	numbers []int
	rule    string // the dashes under a line
	ruled   int    // that line's place
}

// listingOf takes a text's first lines, without the blank ones, the rules and a count of the rows.
func listingOf(text string, most int) listing {
	var l listing
	for number, line := range textLines(text) {
		switch {
		case len(l.lines) == most:
			return l
		case isRule(line):
			if l.rule == "" && strings.Contains(strings.TrimSpace(line), " ") {
				l.rule, l.ruled = line, len(l.lines)-1
			}
		case !strings.Contains(line, " row") && line != "```" || !listingFooter().MatchString(line):
			l.lines = append(l.lines, line)
			l.numbers = append(l.numbers, number)
		}
	}
	return l
}

// spacing is a way to cut a listing into columns.
type spacing struct {
	top      int // the header's line, or the first line of data
	header   []string
	cut      func(line string) (cells []string, ok bool) // of a line of data
	aligned  bool
	rowNames bool // the first column has no heading, as R writes it
	hits     int
}

// findSpacing returns the best way to cut a text at spaces, or nil if the text has one column.
func findSpacing(text string, known words) *spacing {
	l := listingOf(text, sampleLines)
	isSpaced := func(line string) bool { return strings.ContainsAny(strings.TrimSpace(line), " \t") }
	if len(l.lines) < 2 || !slices.ContainsFunc(l.lines[len(l.lines)/2:], isSpaced) {
		return nil
	}
	var best *spacing
	for top := range min(len(l.lines)-1, headerDepth) {
		words := tokenRule{}.words(l.lines[top])
		values := countFunc(words, isValue)
		isHeader := 2*values < len(words) && slices.ContainsFunc(tokenRule{}.words(l.lines[top+1]), isValue)
		if top > 0 && (!isHeader || values > 0 && countKnown(words, known) < 2) {
			continue
		}
		s := l.spacingAt(top, known)
		if s != nil && (best == nil || s.hits > best.hits || s.hits == best.hits && len(s.header) > len(best.header)) {
			best = s
		}
	}
	return best
}

// spacingAt tries each way of cutting the lines under a header, from the one that needs most evidence.
func (l listing) spacingAt(top int, known words) *spacing {
	aligned, hasWideGaps := l.alignedAt(top, known)
	var ways []*spacing
	if hasWideGaps {
		ways = append(ways, aligned)
	}
	ways = append(ways, l.separatedAt(top, tokenRule{}), l.separatedAt(top, tokenRule{splitTimes: true}), aligned)
	wide := l.separatedAt(top, tokenRule{gap: 2})
	if wide != nil && wide.fitsAligned(l.lines[top+1:]) {
		ways = append(ways, wide)
	}
	for _, s := range ways {
		if s == nil || len(s.header) < 2 {
			continue
		}
		s.hits = countKnown(s.header, known)
		if !s.isOneColumn(l.lines[top], l.lines[top+1:], known) {
			return s
		}
	}
	return nil
}

// separatedAt cuts at every space, if nearly all the lines then have as many cells as the header, or one more
// for a row name. A line may lack words at its end, but no number, since the place of that is unknown.
func (l listing) separatedAt(top int, rule tokenRule) *spacing {
	s := &spacing{top: top, header: rule.words(l.lines[top])}
	body := l.lines[top+1:]
	var rows [][]string
	for _, line := range body {
		rows = append(rows, rule.words(line))
	}
	s.rowNames = hasRowNames(rows, len(s.header)+1)
	if s.rowNames {
		s.header = slices.Insert(s.header, 0, "")
	}
	width := len(s.header)
	rows = slices.DeleteFunc(rows, func(row []string) bool { return len(row) != width })
	isNumeric := make([]bool, width)
	for column := range width {
		isNumeric[column] = 2*countFunc(rows, func(row []string) bool { return isValue(row[column]) }) > len(rows)
	}
	s.cut = func(line string) ([]string, bool) {
		cells := rule.words(line)
		for column := 0; column < width && len(cells) < width; column++ {
			if isNumeric[column] != (column < len(cells) && isValue(cells[column])) {
				return nil, false
			}
		}
		return cells, len(cells) > 1
	}
	fitting := countFunc(body, func(line string) bool {
		cells, ok := s.cut(line)
		return ok && len(cells) <= width
	})
	if !slices.Contains(isNumeric, true) || 4*fitting < 3*len(body) {
		return nil
	}
	return s
}

// hasRowNames reports whether rows of some width each start with a name of their own: quoted, or a whole number.
func hasRowNames(rows [][]string, width int) bool {
	seen := map[string]bool{}
	for _, row := range rows {
		if len(row) != width || seen[row[0]] || !strings.HasPrefix(row[0], `"`) && countDigits(row[0]) != len(row[0]) {
			return false
		}
		seen[row[0]] = true
	}
	return true
}

// isOneColumn reports whether the spaces belong to the values, as in 1 250,5, 8 horas or Pump 1.
func (s *spacing) isOneColumn(header string, body []string, known words) bool {
	firstIsValue, counts := 0, len(body) >= 3
	for i, line := range body {
		first := tokenRule{}.words(line)[0]
		counts = counts && first == fmt.Sprint(i+1)
		if isValue(first) || first[0] == '"' {
			firstIsValue++
		}
	}
	values := countFunc(body, func(line string) bool { return isValue(line) || isMissing(strings.TrimSpace(line)) })
	numbers := countFunc(body, func(line string) bool { return isNumber(strings.TrimSpace(line)) })
	hasWideGap := func(line string) bool { return strings.Contains(strings.TrimSpace(line), "  ") }
	switch {
	case counts && values == numbers: // the rows are numbered 1, 2, 3
		return false
	case values == len(body) || 2*(values-numbers) > len(body):
		return !hasWideGap(header) || !slices.ContainsFunc(body, hasWideGap)
	case hasWideGap(header) || header[0] == '"':
		return false
	case s.rowNames:
		return len(s.header) == 2 && !isSpace(header[0])
	}
	isName := len(s.header) == 2 && 2*firstIsValue <= len(body) && s.hits < 2
	return isName || known[Fold(header)]
}

// readSpaced cuts a text as findSpacing found. A line that does not fit stays whole in the first cell, where it
// makes a bad row, since its values might otherwise slip into the wrong columns.
func (t *Table) readSpaced(text string, s *spacing, known words) error {
	l := listingOf(text, maxRows+1)
	if s.aligned && len(l.lines) > sampleLines { // a later value may be wider than any so far
		whole, _ := l.alignedAt(s.top, known)
		if whole != nil && len(whole.header) == len(s.header) {
			s = whole
		}
	}
	skip := 0
	if s.rowNames && s.isNumbered(l.lines[s.top+1:]) {
		skip = 1
		t.note("row numbers left out")
	}
	b := builder{grid: grid{separator: ' '}}
	for i, line := range l.lines {
		cells, ok := s.header, line == l.lines[s.top]
		if i > s.top && !ok {
			cells, ok = s.cut(line)
		}
		if ok {
			cells = cells[skip:]
		} else {
			cells = []string{line}
		}
		for column, cell := range cells {
			if strings.HasPrefix(cell, `"`) {
				cells[column] = strings.ReplaceAll(cell, `\"`, `""`)
			}
		}
		err := b.addRow(l.numbers[i], cells)
		if err != nil {
			return err
		}
	}
	t.grid = b.finish()
	t.note("split at spaces")
	return nil
}

func (s *spacing) isNumbered(body []string) bool {
	return !slices.ContainsFunc(body[:min(len(body), sampleLines)], func(line string) bool {
		cells, ok := s.cut(line)
		return ok && wholeNumber(unquote(cells[0])) == 0 && cells[0] != "0"
	})
}

func countKnown(headings []string, known words) int {
	return countFunc(headings, func(heading string) bool {
		name, _ := splitUnit(heading)
		return known[Fold(heading)] || known[Fold(name)]
	})
}

func countFunc[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
