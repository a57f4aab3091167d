package sheet

import (
	"fmt"
	"strings"
)

var errTooMuchText = fmt.Errorf("the table's cells come to more than the limit of %d MB", MaxBytes>>20)

// builder makes a grid cell by cell, for a format whose cells are not plain stretches of the file.
type builder struct {
	grid
	out   strings.Builder
	first int // the place in starts of the open row
}

// add puts a cell in the open row, to the right of those that it has.
func (b *builder) add(line, column int, text string) error {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	if column >= maxColumns || len(b.starts)-b.first >= maxColumns {
		return fmt.Errorf("line %d is over the limit of 16,384 columns", line)
	}
	if b.out.Len()+len(text) > MaxBytes {
		return errTooMuchText
	}
	for len(b.starts)-b.first < column {
		b.starts = append(b.starts, uint32(b.out.Len()))
		b.out.WriteByte(' ')
	}
	b.starts = append(b.starts, uint32(b.out.Len()))
	b.out.WriteString(text)
	b.out.WriteByte(' ')
	return nil
}

// closeRow ends the open row, and forgets it if it is blank.
func (b *builder) closeRow(line int) error {
	isBlank := len(b.starts) == b.first
	if !isBlank && len(b.rows) > 0 && line <= int(b.rows[len(b.rows)-1].line) {
		return damaged(fmt.Errorf("there are cells in no row after row %d", line))
	}
	err := b.endRow(b.first, b.out.Len()-1, line, isBlank)
	b.first = len(b.starts)
	return err
}

func (b *builder) addRow(line int, cells []string) error {
	for column, text := range cells {
		err := b.add(line, column, text)
		if err != nil {
			return err
		}
	}
	return b.closeRow(line)
}

func (b *builder) finish() grid {
	b.text = b.out.String()
	return b.grid
}

// stored appends a row's cells as they are stored, with any mark of a typed number.
func (g *grid) stored(cells []string, r span) []string {
	for at := r.first; at < r.first+r.cells; at++ {
		cells = append(cells, g.text[g.starts[at]:g.starts[at+1]-1])
	}
	return cells
}

// rewrite replaces each row's stored cells by what a function makes of them. A row left blank is dropped.
func (g *grid) rewrite(change func(r span, cells []string) []string) error {
	b := builder{grid: grid{separator: g.separator, from1904: g.from1904}}
	var cells []string
	for _, r := range g.rows {
		cells = change(r, g.stored(cells[:0], r))
		err := b.addRow(int(r.line), cells)
		if err != nil {
			return err
		}
	}
	*g = b.finish()
	return nil
}
