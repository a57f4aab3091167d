package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// formatKind is what a workbook's number stands for.
type formatKind int

const (
	plainFormat   formatKind = iota
	percentFormat            // a fraction, shown in hundredths
	dateFormat               // days since the workbook's epoch
	clockFormat              // a time of day, or a length of time, in days
	elapsedFormat            // a length of time in days, as [h]:mm is
)

// format is a cell's number format, as far as it changes the meaning.
type format struct {
	kind  formatKind
	width int // the digits that a whole number is padded to with zeros
}

// builtInFormat returns one of the numbered formats of ECMA-376, with the East Asian dates.
func builtInFormat(id int) format {
	switch {
	case id == 9 || id == 10:
		return format{kind: percentFormat}
	case id == 46:
		return format{kind: elapsedFormat}
	case id >= 18 && id <= 21 || id == 32 || id == 33 || id == 45 || id == 47:
		return format{kind: clockFormat}
	case id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58:
		return format{kind: dateFormat}
	}
	return format{}
}

// formatOf reads a format's code.
func formatOf(code string) format {
	symbols, isElapsed := formatSymbols(strings.ToLower(code))
	hasClock := strings.ContainsAny(symbols, "hs")
	positive, _, _ := strings.Cut(symbols, ";")
	switch {
	case isElapsed:
		return format{kind: elapsedFormat}
	case hasClock && !strings.Contains(symbols, "y"):
		return format{kind: clockFormat}
	case strings.ContainsAny(symbols, "dy") || strings.Contains(symbols, "mmm"):
		return format{kind: dateFormat}
	case strings.Contains(positive, "%"):
		return format{kind: percentFormat}
	case strings.Trim(positive, "0") == "":
		return format{width: min(len(positive), 40)}
	}
	return format{}
}

// formatSymbols returns a code without its literal text, since 0 "days" is no date, and without what stands
// in square brackets. It reports whether one of those is a unit of elapsed time: [h], [mm] or [s].
func formatSymbols(code string) (symbols string, isElapsed bool) {
	var out strings.Builder
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			literal, _, _ := strings.Cut(code[i+1:], `"`)
			i += len(literal) + 1
		case '[':
			inside, _, _ := strings.Cut(code[i+1:], "]")
			isElapsed = isElapsed || inside != "" && strings.Trim(inside, "hms") == ""
			i += len(inside) + 1
		default:
			out.WriteByte(code[i])
		}
	}
	return out.String(), isElapsed
}

// maxSerial is just past the last day of the year 9999.
const maxSerial = 2_958_466

// text returns a stored number as a cell of a grid.
func (f format) text(x float64, from1904 bool) string {
	isTime := f.kind == dateFormat || f.kind == clockFormat || f.kind == elapsedFormat
	switch {
	case f.kind == percentFormat:
		return typedMark + numberText(100*x) + "%"
	case !isTime || !(math.Abs(x) < maxSerial) || f.kind == dateFormat && x < 0:
		text := numberText(x)
		if len(text) < f.width && countDigits(text) == len(text) {
			text = strings.Repeat("0", f.width-len(text)) + text
		}
		return typedMark + text
	case f.kind == dateFormat && x == 0:
		return "1900-01-00" // what Excel shows for a formula that refers to a blank date
	case f.kind == dateFormat && x >= 1 || f.kind == clockFormat && x >= firstSerial:
		return strings.TrimSuffix(serialTime(x, from1904).Format(time.DateTime), " 00:00:00")
	}
	seconds := int64(math.Round(math.Abs(x) * secondsPerDay))
	text := fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	if x < 0 && seconds > 0 {
		return "-" + text
	}
	return text
}

// numberText keeps a spreadsheet's 15 digits. What it stores beyond them is noise: 0.30000000000000004.
func numberText(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	size := math.Abs(x)
	if size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// isoText returns a date that a workbook stores in ISO 8601 as a cell of a grid. A length of time is stored
// as a date early in 1900, in Excel's calendar, which has a 29 February in that year.
func (f format) isoText(text string) string {
	at, err := time.Parse("2006-01-02T15:04:05", text)
	if err != nil {
		return text
	}
	days := float64(at.UnixMilli()-serialTime(0, false).UnixMilli()) / 1000 / secondsPerDay
	if days >= 1 && days < 61 {
		days--
	}
	if days < 0 {
		return text
	}
	if f.kind != clockFormat && f.kind != elapsedFormat {
		f = format{kind: dateFormat}
	}
	return f.text(days, false)
}
