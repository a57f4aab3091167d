package sheet

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// maxAlignedWidth bounds the characters in a line of aligned text.
const maxAlignedWidth = 8192

// band is a stretch of characters with a gap on each side that runs down the whole table.
type band struct {
	from, to int
	filled   int   // the lines of data with something in it
	values   int   // and with a number or a date
	heading  token // the part of the header over it
}

func (b band) headed() bool { return b.heading.end > 0 }

// isOneColumnWith reports whether a band and the next, one space away, are parts of one column.
// It is for a table whose other columns are further apart.
func (b band) isOneColumnWith(next band, header string, rows int, known words) bool {
	if !b.headed() || !next.headed() {
		return true
	}
	if next.heading.from-b.heading.to > 1 {
		return false
	}
	parts := []string{b.heading.text(header), next.heading.text(header)}
	isNumberedName := b.values == 0 && next.values > 0 && countKnown(parts, known) < 2 // Pump 1
	isOneHeading := countKnown([]string{strings.Join(parts, " ")}, known) > 0
	return isNumberedName || isOneHeading || min(b.filled, next.filled) < rows
}

// alignedAt cuts the lines under a header at the gaps that they all share, and so allows blank cells and spaces
// within a cell. It reports whether some gap is two spaces wide, or is marked by a rule.
func (l listing) alignedAt(top int, known words) (s *spacing, hasWideGaps bool) {
	header, body := l.lines[top], l.lines[top+1:]
	isRuled := l.rule != "" && l.ruled == top
	rule := ""
	if isRuled {
		rule = l.rule
	}
	bands := findBands(header, rule, body)
	for i := 1; i < len(bands); i++ {
		hasWideGaps = hasWideGaps || bands[i].from-bands[i-1].to > 1
	}
	if !isRuled && !hasWideGaps && !endsWithAll(header, body) {
		return nil, false
	}
	if !isRuled {
		bands = joinBands(bands, header, len(body), hasWideGaps, known)
	}
	if len(bands) < 2 {
		return nil, false
	}
	s = &spacing{top: top, aligned: true, rowNames: !bands[0].headed()}
	s.cut = func(line string) ([]string, bool) { return cutBands(bands, line) }
	s.header, _ = s.cut(header)
	if !s.fitsAligned(body[:min(len(body), sampleLines)]) {
		return nil, false
	}
	return s, hasWideGaps || isRuled
}

// endsWithAll reports whether the header ends where every line does, as when R aligns them to the right.
// Without that, gaps of one space may line up by chance.
func endsWithAll(header string, body []string) bool {
	width := utf8.RuneCountInString(header)
	return !slices.ContainsFunc(body, func(line string) bool { return utf8.RuneCountInString(line) != width })
}

func findBands(header, rule string, body []string) []band {
	var used []bool
	for _, line := range slices.Concat([]string{header, rule}, body) {
		if len(line) > maxAlignedWidth {
			return nil
		}
		for _, t := range (tokenRule{}).tokens(line) {
			used = append(used, make([]bool, max(0, t.to-len(used)))...)
			for place := t.from; place < t.to; place++ {
				used[place] = true
			}
		}
	}
	var bands []band
	for place, isUsed := range used {
		if isUsed && (place == 0 || !used[place-1]) {
			bands = append(bands, band{from: place})
		}
		if isUsed {
			bands[len(bands)-1].to = place + 1
		}
	}
	at := 0
	for _, t := range (tokenRule{}).tokens(header) {
		for t.from >= bands[at].to {
			at++
		}
		bands[at].heading = bands[at].heading.through(t)
	}
	for _, line := range body {
		cells, _ := cutBands(bands, line)
		for i, cell := range cells {
			if cell != "" {
				bands[i].filled++
			}
			if isValue(cell) {
				bands[i].values++
			}
		}
	}
	return bands
}

// joinBands joins the neighbours that are one column, parted by a space within a heading or within its values.
func joinBands(bands []band, header string, rows int, hasWideGaps bool, known words) []band {
	gapAfter := func(i int) int {
		if i < 0 || i+1 >= len(bands) {
			return maxAlignedWidth
		}
		return bands[i+1].from - bands[i].to
	}
	isRowNames := func(i int) bool { return i == 0 && !bands[0].headed() && bands[0].filled == rows }
	join := func(i int) {
		left, right := bands[i], bands[i+1]
		bands = slices.Replace(bands, i, i+2, band{
			from: left.from, to: right.to, heading: left.heading.through(right.heading),
			filled: max(left.filled, right.filled), values: min(left.values, right.values),
		})
	}
	for i := len(bands) - 2; i >= 0 && hasWideGaps; i-- {
		if gapAfter(i) == 1 && !isRowNames(i) && bands[i].isOneColumnWith(bands[i+1], header, rows, known) {
			join(i)
		}
	}
	// What is left without a heading or without values goes to the nearer side. An indented header is right-aligned.
	for i := 0; i < len(bands) && len(bands) > 1; i++ {
		before, after := gapAfter(i-1), gapAfter(i)
		b := bands[i]
		if isRowNames(i) || b.headed() && (b.filled > 0 || min(before, after) > 1) {
			continue
		}
		if before < after || before == after && !isSpace(header[0]) {
			i--
		}
		join(i)
		i--
	}
	return bands
}

// cutBands returns the text in each band. It fails if a word lies outside them all, or across two.
func cutBands(bands []band, line string) ([]string, bool) {
	cells := make([]string, len(bands))
	i, start := 0, 0
	for _, t := range (tokenRule{}).tokens(line) {
		for i < len(bands)-1 && t.from >= bands[i].to {
			i++
		}
		if i >= len(bands) || t.from < bands[i].from || t.to > bands[i].to && i < len(bands)-1 {
			return nil, false
		}
		if cells[i] == "" {
			start = t.start
		}
		cells[i] = line[start:t.end]
	}
	return cells, true
}

// fitsAligned reports whether some column holds values, and none looks like two that were not aligned.
func (s *spacing) fitsAligned(body []string) bool {
	values := make([]int, len(s.header))
	pairs := make([]int, len(s.header))
	for _, line := range body {
		cells, _ := s.cut(line)
		for column, cell := range cells {
			first, _, isSeveral := strings.Cut(cell, " ")
			if isValue(cell) {
				values[column]++
			} else if isSeveral && isValue(first) {
				pairs[column]++
			}
		}
	}
	return len(values) > 0 && 2*slices.Max(values) > len(body) && 2*slices.Max(pairs) <= len(body)
}
