package model

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// Grid returns the numbers of a VectorField, as one row, or of a MatrixField.
func (f Field) Grid() Matrix {
	row, ok := f.Value().(Numbers)
	if ok && f.Kind == VectorField {
		return Matrix{row}
	}
	return orZero[Matrix](f.Value())
}

// Cell describes one number of the field's Grid, counted from 0, as a field of its own. Its key ends
// in the row and column from 1: action.1.transition.2.3, condition.start.2.
func (f Field) Cell(row, column int) Field {
	cell := f
	cell.Kind, cell.Blank, cell.Rows, cell.Columns = NumberField, "", nil, nil
	cell.slot = &cellSlot{f, row, column}
	place := nameAt(f.Columns, column)
	if f.Kind == MatrixField {
		cell.Key += "." + strconv.Itoa(row+1)
		place = nameAt(f.Rows, row) + " → " + place
	}
	cell.Key += "." + strconv.Itoa(column+1)
	cell.Label += ", " + place
	cell.Place = place
	return cell
}

func nameAt(names []string, i int) string {
	if i < len(names) {
		return names[i]
	}
	return strconv.Itoa(i + 1)
}

// cellAt finds the cell that path, the end of a key, names by position or by name.
func (f Field) cellAt(path string) (Field, bool) {
	row, ok := 0, true
	if f.Kind == MatrixField {
		row, path, ok = cutItem(path, f.Rows)
	}
	column, rest, found := cutItem(path, f.Columns)
	grid := f.Grid()
	if !ok || !found || rest != "" || row >= len(grid) || column >= len(grid[row]) {
		return Field{}, false
	}
	return f.Cell(row, column), true
}

// cutItem reads a position from 1, or else the longest name, off the front of a dotted path.
func cutItem(path string, names []string) (item int, rest string, ok bool) {
	head, rest, _ := strings.Cut(path, ".")
	n, err := strconv.Atoi(head)
	if err == nil && n >= 1 && n <= len(names) {
		return n - 1, rest, true
	}
	for end := len(path); end >= 0; end = strings.LastIndexByte(path[:end], '.') {
		name := path[:end]
		item = slices.Index(names, name)
		isQuoted := len(name) >= 2 && name[0] == '"' && name[len(name)-1] == '"'
		if item < 0 && isQuoted {
			item = slices.Index(names, name[1:len(name)-1])
		}
		if item >= 0 {
			return item, strings.TrimPrefix(path[end:], "."), true
		}
	}
	return 0, rest, false
}

type cellSlot struct {
	grid        Field
	row, column int
}

func (c *cellSlot) get() Value { return Number(c.grid.Grid()[c.row][c.column]) }

func (c *cellSlot) put(v Value) {
	row := slices.Clone(c.grid.Grid()[c.row])
	row[c.column] = float64(orZero[Number](v))
	c.grid.slot.put(c.grid.withRow(c.row, row))
}

func (f Field) withRow(i int, row []float64) Value {
	if f.Kind == VectorField {
		return Numbers(row)
	}
	grid := slices.Clone(f.Grid())
	grid[i] = row
	return grid
}

// Moved returns the setting that gives a numeric field the value x. In a row of probabilities the
// other cells give way in proportion, so that the row still sums to 1. So do the other shares of a mixture.
func (f Field) Moved(x float64) Setting {
	if f.part != nil && strings.HasSuffix(f.Key, ".share") && f.Range.Holds(x) {
		return f.part.movedShare(f.Key, x)
	}
	cell, ok := f.slot.(*cellSlot)
	if !ok || !f.Stochastic || !f.Range.Holds(x) || len(cell.grid.Columns) < 2 {
		return Setting{f.Key, Number(x)}
	}
	others := slices.Delete(slices.Clone(cell.grid.Grid()[cell.row]), cell.column, cell.column+1)
	row := slices.Insert(scaled(others, 1-x), cell.column, x)
	return Setting{cell.grid.Key, cell.grid.withRow(cell.row, row)}
}

// Rescaled returns the setting that makes a row of the field's Grid sum to 1.
func (f Field) Rescaled(row int) Setting {
	return Setting{f.Key, f.withRow(row, scaled(f.Grid()[row], 1))}
}

// RowSum adds a row of probabilities, and reports whether that is 1 within rounding.
func RowSum(row []float64) (sum float64, isOne bool) {
	sum = floats.Sum(row)
	return sum, math.Abs(sum-1) <= sumTolerance
}

// scaled shares total out in the row's proportions, or evenly if it is all zero. The shares have
// nine decimals, and the largest takes up the rounding.
func scaled(row []float64, total float64) []float64 {
	sum, shares := floats.Sum(row), make([]float64, len(row))
	for i, x := range row {
		shares[i] = roundChance(total / float64(len(row)))
		if sum > 0 {
			shares[i] = roundChance(x / sum * total)
		}
	}
	if len(shares) > 0 {
		largest := floats.MaxIdx(shares)
		shares[largest] = max(0, roundChance(shares[largest]+total-floats.Sum(shares)))
	}
	return shares
}

func roundChance(x float64) float64 { return math.Round(x*1e9) / 1e9 }
