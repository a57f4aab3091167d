package sheet

import (
	"math"
	"strings"
	"sync"
)

// unitHours gives the hours in a unit of time, by its names as lowerCase spells them.
// A year is 365.25 days, and a month is a twelfth of that.
var unitHours = sync.OnceValue(func() map[string]float64 {
	units := map[string]float64{}
	for hours, names := range map[float64]string{
		1.0 / 3600: "s sec secs second seconds seg segs segundo segundos sek sekunde sekunden seconde secondes",
		1.0 / 60:   "min mins mn minute minutes minuto minutos minuten",
		1:          "h hr hrs hs hour hours hora horas std stunde stunden heure heures",
		24:         "d day days dia dias tag tage tagen tg j jour jours",
		7 * 24:     "w wk wks week weeks sem semana semanas woche wochen semaine semaines",
		730.5:      "month months mes meses monat monate monaten mois",
		8766:       "y yr yrs year years ano anos jahr jahre jahren an ans annee annees",
	} {
		for name := range strings.FieldsSeq(names) {
			units[name] = hours
		}
	}
	return units
})

// HoursIn returns the hours in one unit of time, such as s, min, h, Std, d, Tage or week, named in English,
// Portuguese, Spanish, German or French. A year is 365.25 days. "m" is no unit: it may be minutes, months or metres.
func HoursIn(unit string) (float64, bool) {
	unit = strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(unit), "."), "(s)")
	var buffer [maxWord]byte
	hours, ok := unitHours()[string(lowerCase(buffer[:0], unit))]
	return hours, ok
}

// Durations reads one column's cells as lengths of time.
type Durations struct {
	numbers  Numbers
	spelling durationSpelling
}

// durationSpelling is what a column settles about cells that could be read in two ways.
type durationSpelling struct {
	minutesFirst bool // 3:20 is minutes and seconds
	mIsMinutes   bool // in a cell with no other unit
}

// HasDurations reports whether most of a column's first values carry a unit of time, as 3:00 and "8 horas" do.
// A time of day looks the same, so go by the heading too.
func (t *Table) HasDurations(column int) bool {
	spelling := t.durationSpelling(column)
	return t.mostly(column, spelling.reads)
}

// Durations decides how a column spells its lengths of time. It fails as Numbers does.
func (t *Table) Durations(column int) (Durations, error) {
	spelling := t.durationSpelling(column)
	numbers, err := t.numbers(column, func(text string, mark Mark) (float64, bool) {
		x, ok := parseNumber(text, mark)
		if ok {
			return x, true
		}
		return spelling.parse(text, mark)
	})
	if spelling.minutesFirst {
		t.note("%s as minutes and seconds", quote(t.header[column]))
	}
	return Durations{numbers, spelling}, err
}

func (t *Table) durationSpelling(column int) durationSpelling {
	var spelling durationSpelling
	if column < 0 {
		return spelling
	}
	heading := strings.ToLower(t.header[column])
	isMinutesAndSeconds := strings.Contains(heading, "m:s") || strings.Contains(heading, "min:s")
	spelling.minutesFirst = isMinutesAndSeconds && !strings.Contains(heading, "h:m")
	for row := 0; row < min(t.Len(), 1000) && !spelling.mIsMinutes; row++ {
		text := t.Cell(row, column)
		spelling.mIsMinutes = strings.ContainsAny(text, "hH") && spelling.reads(text)
	}
	return spelling
}

// At returns a row's length of time, which is finite. It is in hours if the cell carries its own unit, and is
// otherwise the cell's bare number. A missing value is an error: ask Missing first where one is allowed.
func (d Durations) At(row int) (value float64, inHours bool, err error) {
	t, column := d.numbers.table, d.numbers.column
	text := t.Cell(row, column)
	hours, ok := d.spelling.parse(text, d.numbers.mark)
	if ok {
		return hours, true, nil
	}
	value, err = d.numbers.At(row)
	switch {
	case err == nil || text == "" || isNumber(text):
		return value, false, err
	case d.spelling.reads(text):
		return 0, false, d.numbers.wrongMark(row)
	}
	return 0, false, t.Errorf(row, column, "%s is not a length of time, such as 2.5, 2:30 or 150 min", quote(text))
}

func (s durationSpelling) reads(text string) bool {
	_, ok := s.parse(text, Point)
	if !ok {
		_, ok = s.parse(text, Comma)
	}
	return ok
}

// parse returns the hours in a cell that carries its own unit.
func (s durationSpelling) parse(text string, mark Mark) (hours float64, ok bool) {
	if len(text) > 80 || countDigits(text) == len(text) {
		return 0, false
	}
	text, negative := strings.CutPrefix(asciiDigits(text), "-")
	period, isISO := strings.CutPrefix(text, "P")
	if isISO {
		hours, ok = parsePeriod(period)
	} else {
		hours, ok = s.parseTerms(text, mark)
	}
	if negative {
		hours = -hours
	}
	return hours, ok && !math.IsInf(hours, 0)
}

// parseTerms reads numbers with units, from the largest unit down, and perhaps a clock after the days.
func (s durationSpelling) parseTerms(text string, mark Mark) (float64, bool) {
	total := 0.0
	previous := math.Inf(1) // the hours in the last unit
	for text != "" {
		isFirst := math.IsInf(previous, 1)
		clock, isClock := parseClock(text, s.minutesFirst && isFirst)
		if isClock {
			return total + clock, previous >= 24
		}
		number, name, rest := cutTerm(text)
		x, isNumber := parseNumber(number, mark)
		unit, isUnit := HoursIn(name)
		isMinutes := (name == "m" || name == "M") && (previous <= 24 || rest != "" || s.mIsMinutes) ||
			name == "" && previous == 1 && len(number) == 2 && x < 60 // 2h30
		if isMinutes {
			unit, isUnit = 1.0/60, true
		}
		if !isNumber || !isUnit || unit >= previous {
			return 0, false
		}
		if unit < 1 {
			total += x / math.Round(1/unit) // so that 90 min is exactly 1.5
		} else {
			total += x * unit
		}
		previous = unit
		text = rest
	}
	return total, !math.IsInf(previous, 1)
}

// cutTerm parts "2 days, and 3 h" into "2", "days" and "3 h".
func cutTerm(text string) (number, unit, rest string) {
	end := strings.IndexFunc(text, func(r rune) bool { return !strings.ContainsRune("0123456789.,"+groupMarks, r) })
	if end < 0 {
		return text, "", ""
	}
	number = strings.TrimSpace(text[:end])
	text = text[end:]
	end = strings.IndexAny(text, "0123456789 ,\u00a0")
	if end < 0 {
		return number, text, ""
	}
	rest = strings.TrimLeft(text[end:], " ,\u00a0")
	for _, and := range []string{"and ", "e ", "y ", "und ", "et "} {
		rest = strings.TrimPrefix(rest, and)
	}
	return number, text[:end], rest
}

// parseClock reads 3:00, 40:00:00.5, 2:30 h, and days before the hours: 1.16:00:00, 1 16:00:00 or 1:16:00:00.
func parseClock(text string, minutesFirst bool) (float64, bool) {
	s := scanner(text)
	hours, digits := s.number()
	if digits == 0 || digits > 9 {
		return 0, false
	}
	colons := strings.Count(text, ":")
	if colons == 2 && s.take(". ") || colons == 3 && s.take(":") {
		days := hours
		hours, digits = s.number()
		if digits == 0 || hours > 23 {
			return 0, false
		}
		hours += 24 * days
	}
	minutes, ok := s.sixtieths()
	if !ok {
		return 0, false
	}
	total := 60 * float64(60*hours+minutes) // in seconds
	seconds, hasSeconds := s.sixtieths()
	total += float64(seconds)
	if hasSeconds && s.take(".,") {
		fraction, digits := s.number()
		total += float64(fraction) / math.Pow10(min(digits, 9))
	}
	if s != "" {
		unit, _ := HoursIn(string(s))
		minutesFirst = unit == 1.0/60
		if unit != 1 && (!minutesFirst || hasSeconds) {
			return 0, false
		}
	}
	if minutesFirst && !hasSeconds {
		total /= 60
	}
	return total / 3600, true
}

// sixtieths reads a colon and then minutes or seconds, or else nothing.
func (s *scanner) sixtieths() (int, bool) {
	rest := *s
	if !rest.take(":") {
		return 0, false
	}
	value, digits := rest.number()
	if digits == 0 || digits > 2 || value >= 60 {
		return 0, false
	}
	*s = rest
	return value, true
}

// parsePeriod reads what follows the P of an ISO 8601 duration, such as P1DT4H30M.
func parsePeriod(text string) (float64, bool) {
	date, clock, _ := strings.Cut(strings.ReplaceAll(text, ",", "."), "T")
	days, dateOK := sumDesignators(date, "YMWD", [4]float64{365.25, 365.25 / 12, 7, 1})
	seconds, clockOK := sumDesignators(clock, "HMS", [4]float64{3600, 60, 1})
	return 24*days + seconds/3600, dateOK && clockOK && date+clock != ""
}

// sumDesignators adds up numbers that are each followed by one of some letters, in the letters' order.
func sumDesignators(text, letters string, sizes [4]float64) (float64, bool) {
	total := 0.0
	for i := range len(letters) {
		number, rest, found := strings.Cut(text, letters[i:i+1])
		if !found {
			continue
		}
		x, ok := parseNumber(number, Point)
		if !ok || !isDigit(number[0]) {
			return 0, false
		}
		total += x * sizes[i]
		text = rest
	}
	return total, text == ""
}
