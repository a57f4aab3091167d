package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// worksheet is a sheet of a workbook, or a table of a web page: its cells, and how they are laid out.
type worksheet struct {
	grid
	merges        []area
	hiddenRows    []int // lines, in order
	hiddenColumns []bool
}

// area is a block of merged cells. Its lines and columns are inclusive.
type area struct{ top, bottom, left, right int }

var errTooManyMerges = errors.New("the table is over the limit of 5 million merged cells")

func (w *worksheet) merge(a area) error {
	if len(w.merges) >= maxRows {
		return errTooManyMerges
	}
	if a.left >= 0 && a.left < maxColumns && (a.bottom > a.top || a.right > a.left) {
		w.merges = append(w.merges, a)
	}
	return nil
}

func (w *worksheet) hideColumns(from, to int) {
	if w.hiddenColumns == nil {
		w.hiddenColumns = make([]bool, maxColumns)
	}
	for column := max(from, 0); column <= min(to, maxColumns-1); column++ {
		w.hiddenColumns[column] = true
	}
}

// takeWorksheet makes a sheet the table's grid, with its merged and hidden cells dealt with.
func (t *Table) takeWorksheet(w *worksheet, known words) error {
	t.grid = w.grid
	if len(t.rows) == 0 {
		return nil
	}
	slices.SortStableFunc(w.merges, func(a, b area) int { return cmp.Compare(a.top, b.top) })
	top, isHeader, _ := t.findHeader(known)
	var headings []string
	lastHeaderLine := t.Line(top) - 1
	if isHeader {
		var err error
		top, err = t.joinHeaderRows(w.merges, top)
		if err != nil {
			return err
		}
		headings = t.filled(t.rows[top])
		lastHeaderLine = t.Line(top)
	}
	merges := slices.DeleteFunc(w.merges, func(a area) bool { return a.top <= lastHeaderLine || a.bottom == a.top })
	err := t.fillMerges(merges, headings)
	if err != nil {
		return err
	}
	return t.reportHidden(w, lastHeaderLine, headings)
}

// joinHeaderRows makes one row of a header that has two, as a heading merged over both shows, and returns that row.
func (t *Table) joinHeaderRows(merges []area, top int) (int, error) {
	spans := func(upper int) bool {
		return upper >= 0 && upper+1 < len(t.rows) && t.shapeOf(t.rows[upper+1], nil).values == 0 &&
			slices.ContainsFunc(merges, func(a area) bool {
				return a.top == t.Line(upper) && a.bottom == t.Line(upper+1) && a.left == a.right
			})
	}
	if spans(top - 1) {
		top--
	} else if !spans(top) {
		return top, nil
	}
	upperRow, lowerRow := t.rows[top], t.rows[top+1]
	upper, lower := t.filled(upperRow), t.filled(lowerRow)
	width := max(len(upper), len(lower))
	upper = append(upper, make([]string, width-len(upper))...)
	lower = append(lower, make([]string, width-len(lower))...)
	for _, a := range merges {
		for column := a.left + 1; a.top == int(upperRow.line) && column <= min(a.right, len(lower)-1); column++ {
			if upper[column] != "" {
				break
			}
			upper[column] = upper[a.left]
		}
	}
	joined := joinHeadings(upper, lower)
	t.note("lines %d and %d taken as one header", upperRow.line, lowerRow.line)
	return top, t.rewrite(func(r span, cells []string) []string {
		switch r {
		case upperRow:
			return nil
		case lowerRow:
			return append(cells[:0], joined...)
		}
		return cells
	})
}

// joinHeadings takes the lower heading alone where that is enough to tell its column from the others.
func joinHeadings(upper, lower []string) []string {
	uses := map[string]int{}
	for _, heading := range slices.Concat(upper, lower) {
		uses[heading]++
	}
	joined := slices.Clone(lower)
	for i, heading := range lower {
		_, isUnit := HoursIn(heading)
		switch {
		case isUnit && upper[i] != "":
			joined[i] = upper[i] + " (" + heading + ")"
		case heading == "" || uses[heading] > 1 || uses[upper[i]] == 1:
			joined[i] = strings.TrimSpace(upper[i] + " " + heading)
		}
	}
	return joined
}

// fillMerges copies each merged cell down to the rows that it covers. It makes no row of a blank one.
func (t *Table) fillMerges(merges []area, headings []string) error {
	if len(merges) == 0 {
		return nil
	}
	type mergedCell struct {
		text   string
		bottom int
	}
	var open []mergedCell         // by column
	filled := map[int]bool{}      // the columns filled
	withNumbers := map[int]bool{} // and those where an amount may now count twice
	err := t.rewrite(func(r span, cells []string) []string {
		line := int(r.line)
		for len(open) > 0 && open[len(open)-1].bottom < line {
			open = open[:len(open)-1]
		}
		cells = append(cells, make([]string, max(0, len(open)-len(cells)))...)
		for column, above := range open {
			if above.bottom < line {
				continue
			}
			cells[column] = above.text
			filled[column] = true
			if column > 0 && isNumber(strings.TrimPrefix(above.text, typedMark)) {
				withNumbers[column] = true
			}
		}
		for ; len(merges) > 0 && merges[0].top <= line; merges = merges[1:] {
			a := merges[0]
			if a.top == line && a.left < len(cells) && cells[a.left] != "" {
				open = append(open, make([]mergedCell, max(0, a.left+1-len(open)))...)
				open[a.left] = mergedCell{cells[a.left], a.bottom}
			}
		}
		return cells
	})
	if len(filled) > 0 {
		t.note("merged cells filled down in %s", columnNames(filled, headings))
	}
	if len(withNumbers) > 0 {
		t.warn(fmt.Sprintf("A merged number in %s counts once for each row that it covers. "+
			"If it is a total for those rows, unmerge it.", columnNames(withNumbers, headings)))
	}
	return err
}

func columnNames(columns map[int]bool, headings []string) string {
	var names []string
	for column := range maxColumns {
		switch {
		case !columns[column]:
		case column < len(headings) && headings[column] != "":
			names = append(names, quote(headings[column]))
		default:
			names = append(names, fmt.Sprintf("column %d", column+1))
		}
	}
	return list(names)
}

// counted writes "1 row" or "3 rows".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
