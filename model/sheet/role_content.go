package sheet

import (
	"math"
	"slices"
	"strings"
)

// Content is a set of the kinds of value that a column may hold.
type Content uint

// The kinds of value. One column may be of several.
const (
	AnyText       Content = 1 << iota // anything at all
	Names                             // not dates, times or fractions
	FewCodes                          // names, of which there are few different ones
	FewWords                          // codes that are not numbers
	YesOrNo                           // see YesNo
	Amounts                           // numbers
	Counts                            // whole numbers from 0
	Lengths                           // of time, each with its unit: 3:00 or 8 h
	CalendarDates                     // with or without a time of day
	SerialDates                       // numbers that could be dates: 45301 or 20240110
	TimesOfDay
)

// profile is what a sample of a column's cells shows.
type profile struct {
	content Content // 0 if every cell is missing
	filled  float64 // the share of cells that are not missing
}

func (p profile) isEmpty() bool { return p.content == 0 }

const (
	sampleSize       = 200
	mostCodes        = 40 // in a sample
	mostNumericCodes = 6
)

var (
	timeOfDay = pattern(`^(?i)([01]?\d|2[0-4])[:h][0-5]\d(:[0-5]\d(\.\d+)?)?( ?[ap]m)?$`)
	yesWords  = strings.Fields("1 y yes true t v x j sim si ja oui verdadeiro verdadero wahr vrai")
	noWords   = strings.Fields("0 n no false f nao nein non falso falsch faux")
)

// YesNo reads 1, yes, true or X as yes, and 0, no or false as no, in five languages.
func YesNo(text string) (yes, ok bool) {
	x, isNumber := anyNumber(text)
	if isNumber {
		return x == 1, x == 0 || x == 1
	}
	word := Fold(text)
	yes = slices.Contains(yesWords, word)
	return yes, yes || slices.Contains(noWords, word)
}

// anyNumber reads a number with either decimal mark, the point first.
func anyNumber(text string) (float64, bool) {
	x, ok := parseNumber(text, Point)
	if ok {
		return x, true
	}
	return parseNumber(text, Comma)
}

// Holds reports whether most of a column's cells are of one of some kinds. Column -1 holds nothing.
func (r *Reader) Holds(column int, content Content) bool {
	return column >= 0 && r.profile(column).content&content != 0
}

func (r *Reader) profile(column int) profile {
	p, known := r.profiles[column]
	if !known {
		var cells []string
		cells, p.filled = r.sample(column)
		p.content = contentOf(cells)
		if p.content&Amounts != 0 && r.HasSerialDates(column) {
			p.content |= SerialDates
		}
		if p.content != 0 && r.HasDurations(column) {
			p.content |= Lengths
		}
		r.profiles[column] = p
	}
	return p
}

// sample returns cells that are not missing, from all through a column, and the share of such cells.
func (t *Table) sample(column int) (cells []string, filled float64) {
	step, seen := max(1, t.Len()/sampleSize), 0
	for row := 0; row < t.Len(); row += step {
		seen++
		if !t.Missing(row, column) {
			cells = append(cells, t.Cell(row, column))
		}
	}
	filled = float64(len(cells)) / float64(seen)
	for row := 0; step > 1 && row < t.Len() && len(cells) < sampleSize/10; row++ { // a sparse column
		if !t.Missing(row, column) {
			cells = append(cells, t.Cell(row, column))
		}
	}
	return cells, filled
}

func contentOf(cells []string) Content {
	if len(cells) == 0 {
		return 0
	}
	var numbers, counts, fractions, dates, months, namedMonths, compactDates, clocks, flags int
	different := map[string]bool{}
	for _, cell := range cells {
		different[strings.ToLower(cell)] = true
		x, isNumber := anyNumber(cell)
		switch {
		case isNumber:
			numbers++
			counts += oneIf(x >= 0 && x == math.Trunc(x))
			fractions += oneIf(x != math.Trunc(x))
			compactDates += oneIf(isDate(cell))
		case isDate(cell):
			dates++
		case isMonth(cell):
			months++
			namedMonths += oneIf(hasLetter(cell)) // 2024-01 may be an order's number too
		case timeOfDay().MatchString(cell):
			clocks++
		}
		_, isFlag := YesNo(cell)
		flags += oneIf(isFlag || strings.EqualFold(cell, "s")) // sim, beside N
	}
	most := func(n int) bool { return 2*n > len(cells) }
	isName := !most(fractions) && !most(dates+namedMonths) && !most(clocks)
	fewCodes := len(different) <= mostCodes && (!most(numbers) || len(different) <= mostNumericCodes)
	content := AnyText
	for kind, holds := range map[Content]bool{
		Names:         isName,
		FewCodes:      isName && fewCodes,
		FewWords:      isName && fewCodes && !most(numbers),
		YesOrNo:       10*flags >= 9*len(cells),
		Amounts:       most(numbers),
		Counts:        most(numbers) && counts == numbers,
		CalendarDates: most(dates + months),
		SerialDates:   most(compactDates),
		TimesOfDay:    most(clocks),
	} {
		if holds {
			content |= kind
		}
	}
	return content
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
