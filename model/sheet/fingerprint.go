package sheet

import (
	"hash/maphash"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// fnv is a 64-bit FNV-1a hash in progress. Fingerprints are stored in users' files, so the method must never change.
type fnv uint64

const fnvStart fnv = 14695981039346656037

func (h fnv) add(b byte) fnv { return (h ^ fnv(b)) * 1099511628211 }

func (h fnv) addText(text string) fnv {
	for i := range len(text) {
		h = h.add(text[i])
	}
	return h.add(0)
}

// Fingerprints tells rows apart by some of their cells, in this table and in others with the same headings.
type Fingerprints struct {
	Layout  uint64 // a hash of the columns' headings
	table   *Table
	columns []int
}

// Fingerprints covers some columns, whatever their order. It leaves out one that only numbers the rows,
// which the next export numbers anew.
func (t *Table) Fingerprints(columns []int) Fingerprints {
	columns = slices.DeleteFunc(slices.Clone(columns), t.numbersRows)
	slices.SortStableFunc(columns, func(a, b int) int { return strings.Compare(Fold(t.header[a]), Fold(t.header[b])) })
	layout := fnvStart
	for _, column := range columns {
		layout = layout.addText(Fold(t.header[column]))
	}
	return Fingerprints{uint64(layout), t, columns}
}

// numbersRows reports whether a column counts the rows from 0 or 1, some of which may have been filtered out.
func (t *Table) numbersRows(column int) bool {
	last := -1
	for row := range t.Len() {
		n, err := strconv.Atoi(t.Cell(row, column))
		if err != nil || n <= last || n > row+t.filtered+1 {
			return false
		}
		last = n
	}
	return t.Len() > 1
}

// At returns a hash of a row's cells that stays the same when a spreadsheet saves the table again: case, spacing,
// and the spelling of numbers and dates do not count.
func (f Fingerprints) At(row int) uint64 {
	h := fnvStart
	for _, column := range f.columns {
		if !f.table.Missing(row, column) {
			h = h.addCell(f.table.Cell(row, column))
		}
		h = h.add(0)
	}
	return uint64(h)
}

func (h fnv) addCell(text string) fnv {
	if text[0]-'0' < 10 && countDigits(text) < len(text) {
		d, ok := parseStamp(text)
		if ok {
			for _, part := range []int{d.year % 100, min(d.day, d.month), max(d.day, d.month), d.hour, d.minute} {
				h = h.add(byte(part))
			}
			return h
		}
	}
	if !hasLetter(text) {
		text = strings.Trim(text, "0.,") // 007, 7 and 7,00 are one number
	}
	for _, r := range text {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			r = unicode.ToLower(r)
			h = h.add(byte(r)).add(byte(r >> 8))
		}
	}
	return h
}

// RowHash is the same for rows of this table whose cells are all the same.
func (t *Table) RowHash(seed maphash.Seed, row int) uint64 {
	var h uint64
	for column := range t.header {
		h = 31*h + maphash.String(seed, t.Cell(row, column))
	}
	return h
}
