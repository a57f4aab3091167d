package sheet

import (
	"slices"
	"strings"
)

// stamp is a date as it was written.
type stamp struct {
	year, month, day           int
	hour, minute, second, nano int
	offset                     int  // seconds east of Greenwich
	zoned                      bool // an offset was given
	open                       bool // day and month are in the order written, and may have to swap
}

var monthNames = [12][2]string{
	{"january", "janeiro"}, {"february", "fevereiro"}, {"march", "marco"}, {"april", "abril"},
	{"may", "maio"}, {"june", "junho"}, {"july", "julho"}, {"august", "agosto"},
	{"september", "setembro"}, {"october", "outubro"}, {"november", "novembro"}, {"december", "dezembro"},
}

// fillers may stand in a date, and say nothing.
var fillers = strings.Fields(`t de of at as st nd rd th o feira mon tue tues wed thu thur thurs fri sat sun
	monday tuesday wednesday thursday friday saturday sunday
	seg ter qua qui sex sab dom segunda terca quarta quinta sexta sabado domingo`)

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
	for n < len(*s) && ((*s)[n]|0x20-'a' < 26 || (*s)[n] >= 0x80) {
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
	for *s != "" && (*s)[0]-'0' > 9 {
		if rest := *s; !s.take(" ,./-") {
			if word := rest.word(); rest == *s || word != "" && !slices.Contains(fillers, word) {
				return
			}
			*s = rest
		}
	}
}

// parseStamp reads 2025-04-03, 20250403, 3/4/25, 3-Apr-25, April 3, 2025 or 3 de abril de 2025, and then a time.
func parseStamp(text string) (stamp, bool) {
	var d stamp
	if len(text) < 6 || len(text) > 80 {
		return d, false
	}
	s := scanner(text)
	var parts, digits [3]int
	named := -1
	for i := range parts {
		s.skip()
		parts[i], digits[i] = s.number()
		if digits[i] == 8 && i == 0 {
			parts, digits = [3]int{parts[0] / 10000, parts[0] / 100 % 100, parts[0] % 100}, [3]int{4, 2, 2}
			break
		}
		if digits[i] > 0 {
			continue
		}
		word := s.word()
		parts[i] = 1 + slices.IndexFunc(monthNames[:], func(names [2]string) bool {
			return strings.HasPrefix(names[0], word) || strings.HasPrefix(names[1], word)
		})
		if len(word) < 3 || parts[i] == 0 || named >= 0 || i == 2 {
			return d, false
		}
		named = i
	}
	switch {
	case digits[0] == 4 && digits[1] <= 2 && digits[2] <= 2:
		d.year, d.month, d.day = parts[0], parts[1], parts[2]
	case digits[0] > 2 || digits[1] > 2 || digits[2] != 2 && digits[2] != 4:
		return d, false
	case named == 0:
		d.month, d.day, d.year = parts[0], parts[1], parts[2]
	default:
		d.day, d.month, d.year, d.open = parts[0], parts[1], parts[2], named < 0
	}
	if digits[0] != 4 && digits[2] == 2 { // as POSIX has it: 69 is 1969, and 68 is 2068
		d.year = 1969 + (d.year+31)%100
	}
	s.skip()
	return d, d.year >= 1800 && d.year < 2200 && (s == "" || d.readTime(s))
}

// readTime reads 14:30, 14:30:05.25, 14h30 or 2:30 PM, and then Z, UTC, +01:00 or GMT-3.
func (d *stamp) readTime(s scanner) bool {
	var digits int
	d.hour, digits = s.number()
	if digits == 0 || digits > 2 {
		return false
	}
	clock := s.take(":hH")
	if clock {
		d.minute, _ = s.number()
		if s.take(":") {
			d.second, _ = s.number()
			if s.take(".,") {
				for d.nano, digits = s.number(); digits < 9; digits++ {
					d.nano *= 10
				}
			}
		}
	}
	s.take(" ")
	word := s.word()
	if word == "am" || word == "pm" {
		clock = d.hour <= 12
		if word == "pm" {
			d.hour = d.hour%12 + 12
		} else {
			d.hour %= 12
		}
		s.take(" ")
		word = s.word()
	}
	d.zoned = word == "z" || word == "utc" || word == "gmt"
	if word != "" && !d.zoned {
		return false
	}
	if west := s.take("-"); west || s.take("+") {
		hours, digits := s.number()
		minutes := 0
		if digits == 4 {
			hours, minutes = hours/100, hours%100
		} else if s.take(":") {
			minutes, _ = s.number()
		}
		d.zoned, d.offset = true, 3600*hours+60*minutes
		if west {
			d.offset = -d.offset
		}
		clock = clock && digits > 0 && hours <= 14 && minutes < 60
	}
	return clock && s == "" && d.minute < 60 && d.second <= 60 && (d.hour < 24 || d.hour == 24 && d.minute+d.second == 0)
}
