package sheet

import (
	"strings"
	"sync"
)

// stamp is a date as it was written.
type stamp struct {
	year, month, day           int
	hour, minute, second, nano int
	offset                     int  // seconds east of Greenwich
	zoned                      bool // an offset was given
	open                       bool // day and month are in the order written, and may have to swap
}

// monthNames are in English, Portuguese, Spanish, German, French, Italian and Dutch, as Fold spells them.
var monthNames = [12]string{
	"january janeiro enero januar janner janvier gennaio januari",
	"february fevereiro febrero februar fevrier febbraio februari",
	"march marco marzo marz maerz mrz mars maart mrt",
	"april abril avril aprile",
	"may maio mayo mai maggio mei",
	"june junho junio juni juin giugno",
	"july julho julio juli juillet luglio",
	"august agosto aout augustus",
	"september setembro septiembre setiembre septembre settembre",
	"october outubro octubre oktober octobre ottobre",
	"november novembro noviembre novembre",
	"december dezembro diciembre dezember decembre dicembre",
}

// months gives the month, from 1, of a name or of its first three or more letters.
var months = sync.OnceValue(func() map[string]int {
	months := map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			for end := 3; end <= len(name); end++ {
				months[name[:end]] = i + 1
			}
		}
	}
	delete(months, "jui") // juin or juillet
	return months
})

// fillers may stand in a date, and say nothing.
var fillers = setOf(
	"t|of|at|st|nd|rd|th|de|del|as|o|feira|a|la|las|el|um|den|am|le|er|年|月|日",
	"mon|tue|tues|wed|thu|thur|thurs|fri|sat|sun|monday|tuesday|wednesday|thursday|friday|saturday|sunday",
	"seg|ter|qua|qui|sex|sab|dom|segunda|terca|quarta|quinta|sexta|sabado|domingo",
	"lun|mie|jue|vie|lunes|martes|miercoles|jueves|viernes",
	"mo|di|mi|do|fr|sa|so|montag|dienstag|mittwoch|donnerstag|freitag|samstag|sonnabend|sonntag",
	"mer|jeu|ven|sam|dim|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche",
)

// scanner is what is left of a date to read.
type scanner string

func (s *scanner) number() (value, digits int) {
	digits = countDigits(string(*s))
	for _, digit := range []byte((*s)[:min(digits, 9)]) {
		value = 10*value + int(digit-'0')
	}
	*s = (*s)[digits:]
	return value, digits
}

// take passes one byte, if it is among some.
func (s *scanner) take(among string) bool {
	if *s == "" || strings.IndexByte(among, (*s)[0]) < 0 {
		return false
	}
	*s = (*s)[1:]
	return true
}

func (s *scanner) word() string {
	n := 0
	for n < len(*s) && (isLetter((*s)[n]) || (*s)[n] >= 0x80) {
		n++
	}
	word := string((*s)[:n])
	*s = (*s)[n:]
	if word == "T" {
		return "t"
	}
	return Fold(word)
}

// skip passes punctuation and fillers.
func (s *scanner) skip() {
	for *s != "" && !isDigit((*s)[0]) {
		if s.take(" ,./-") {
			continue
		}
		rest := *s
		word := rest.word()
		if rest == *s || word != "" && !fillers()[word] {
			return
		}
		*s = rest
	}
}

// parseStamp reads 2025-04-03, 20250403, 3/4/25, 3-Apr-25, April 3, 2025 or 3 de abril de 2025, and then a time.
func parseStamp(text string) (stamp, bool) {
	if len(text) < 6 || len(text) > 80 {
		return stamp{}, false
	}
	d, ok := isoStamp(text)
	if !ok {
		d, ok = scanStamp(scanner(text))
	}
	if ok {
		return d, true
	}
	ascii := asciiDigits(text)
	if ascii != text {
		return scanStamp(scanner(ascii))
	}
	if strings.EqualFold(text[:3], "mar") && !isLetter(text[3]) { // not March, but martes or mardi
		return scanStamp(scanner(text[3:]))
	}
	return d, false
}

// isoStamp is a fast path for the commonest spellings: 2025-04-03, and then perhaps 14:30 or 14:30:05.
func isoStamp(text string) (stamp, bool) {
	const pattern = "0000-00-00 00:00:00"
	if len(text) != 10 && len(text) != 16 && len(text) != len(pattern) {
		return stamp{}, false
	}
	var parts [6]int
	part := 0
	for i := range len(text) {
		switch {
		case pattern[i] == '0' && isDigit(text[i]):
			parts[part] = 10*parts[part] + int(text[i]-'0')
		case pattern[i] == text[i]:
			part++
		default:
			return stamp{}, false
		}
	}
	d := stamp{year: parts[0], month: parts[1], day: parts[2], hour: parts[3], minute: parts[4], second: parts[5]}
	return d, d.year >= 1800 && d.year < 2200 && d.hour < 24 && d.minute < 60 && d.second < 60
}

func scanStamp(s scanner) (stamp, bool) {
	var d stamp
	s.skip()
	digits := countDigits(string(s))
	if digits == 8 || digits == 14 {
		date := s[:8]
		packed, _ := date.number()
		d.year, d.month, d.day = packed/10000, packed/100%100, packed%100
		s = s[8:]
	} else if !d.readDate(&s) {
		return d, false
	}
	s.take(":_") // as in SAS's 03APR2025:14:30:00
	s.skip()
	return d, d.year >= 1800 && d.year < 2200 && (s == "" || d.readTime(s))
}

// readDate reads three numbers, or two and a month's name.
func (d *stamp) readDate(s *scanner) bool {
	var parts, digits [3]int
	named := -1
	for i := range parts {
		s.skip()
		parts[i], digits[i] = s.number()
		if digits[i] > 0 {
			continue
		}
		parts[i] = months()[s.word()]
		if parts[i] == 0 || named >= 0 || i == 2 {
			return false
		}
		named = i
	}
	switch {
	case digits[0] == 4 && digits[1] <= 2 && digits[2] <= 2:
		d.year, d.month, d.day = parts[0], parts[1], parts[2]
	case digits[0] > 2 || digits[1] > 2 || digits[2] != 2 && digits[2] != 4:
		return false
	case named == 0:
		d.month, d.day, d.year = parts[0], parts[1], parts[2]
	default:
		d.day, d.month, d.year = parts[0], parts[1], parts[2]
		d.open = named < 0
	}
	if digits[0] != 4 && digits[2] == 2 {
		d.year = fullYear(d.year)
	}
	return true
}

// fullYear reads two digits as POSIX does: 69 is 1969, and 68 is 2068.
func fullYear(digits int) int { return 1969 + (digits+31)%100 }

// readTime reads a time of day, and then AM or PM, and then Z, UTC, +01:00 or GMT-3.
func (d *stamp) readTime(s scanner) bool {
	isClock, ok := d.readClock(&s)
	if !ok {
		return false
	}
	s.take(" ")
	word := s.word()
	if word == "a" || word == "p" { // a.m., or p. m.
		s.take(".")
		s.take(" ")
		word += s.word()
		s.take(".")
	}
	switch word {
	case "am", "pm":
		isClock = d.hour <= 12
		d.hour %= 12
		if word == "pm" {
			d.hour += 12
		}
		s.take(" ")
		word = s.word()
	case "h", "hs", "hrs", "uhr":
		isClock = true
		word = ""
	}
	d.zoned = word == "z" || word == "utc" || word == "gmt"
	if word != "" && !d.zoned || !isClock || !d.readOffset(s) {
		return false
	}
	return d.minute < 60 && d.second <= 60 && (d.hour < 24 || d.hour == 24 && d.minute+d.second == 0)
}

// readClock reads 14:30, 14:30:05.25, 14h30, 14.30.05.25, 143005 or a lone hour, which is no clock yet.
func (d *stamp) readClock(s *scanner) (isClock, ok bool) {
	value, digits := s.number()
	d.hour = value
	switch {
	case digits == 6:
		d.hour, d.minute, d.second = value/10000, value/100%100, value%100
	case digits == 0 || digits > 2:
		return false, false
	case s.take(":hH"):
		d.minute, _ = s.number()
		if !s.take(":") {
			return true, true
		}
		d.second, _ = s.number()
	case s.take("."):
		d.minute, digits = s.number()
		if digits != 2 || !s.take(".") {
			return true, digits == 2
		}
		d.second, _ = s.number()
	default:
		return false, true
	}
	if s.take(".,") {
		d.nano, digits = s.number()
		for ; digits < 9; digits++ {
			d.nano *= 10
		}
	}
	return true, true
}

// readOffset reads the end of a time: nothing, +01:00, +0530 or -3.
func (d *stamp) readOffset(s scanner) bool {
	west := s.take("-")
	if !west && !s.take("+") {
		return s == ""
	}
	hours, digits := s.number()
	minutes := 0
	if digits == 4 {
		hours, minutes = hours/100, hours%100
	} else if s.take(":") {
		minutes, _ = s.number()
	}
	d.zoned = true
	d.offset = 3600*hours + 60*minutes
	if west {
		d.offset = -d.offset
	}
	return s == "" && digits > 0 && hours <= 14 && minutes < 60
}
