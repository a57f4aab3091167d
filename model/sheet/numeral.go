package sheet

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// currencySigns are ordered so that none comes after one that it starts or ends with.
var currencySigns = []string{"R$", "US$", "AU$", "CA$", "MX$", "NZ$", "A$", "C$", "$", "€", "£", "¥", "￥", "₹"}

// currencyCodes are the commoner ones of ISO 4217. The whole list has words that name assets, such as TOP.
var currencyCodes = setOf(
	"EUR|USD|BRL|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|MXN|ARS|CLP|COP|PEN|UYU|PYG|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|RON",
	"TRY|RUB|UAH|AED|SAR|QAR|KWD|EGP|NGN|KES|MAD|DZD|TND|XOF|XAF|AOA|MZN|SGD|HKD|TWD|KRW|IDR|MYR|THB|VND|PKR|ILS",
)

func isDigit(b byte) bool { return b-'0' < 10 }

func isLetter(b byte) bool { return b|0x20-'a' < 26 }

func countDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func isNumber(text string) bool {
	_, ok := parseNumber(text, Point)
	if !ok {
		_, ok = parseNumber(text, Comma)
	}
	return ok
}

func parseNumber(text string, mark Mark) (float64, bool) {
	var buffer [40]byte
	plain, ok := plainNumber(buffer[:0], text, mark)
	if !ok {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(plain), 64)
	return x, err == nil
}

// plainNumber appends a number as Go spells it. 60% is 0.6.
func plainNumber(out []byte, text string, mark Mark) ([]byte, bool) {
	plain, ok := unsignedNumber(out, text, mark)
	if ok {
		return plain, true
	}
	a := splitAmount(asciiDigits(text))
	if a.signs > 1 || a.digits == text {
		return out, false
	}
	if a.negative {
		out = append(out, '-')
	}
	out, ok = unsignedNumber(out, a.digits, mark)
	if a.percent {
		out = append(out, "e-2"...)
	}
	return out, ok
}

// amount is a number parted from what stands around it.
type amount struct {
	digits, currency  string
	signs             int
	negative, percent bool
}

// splitAmount takes off a sign at either end, an accountant's brackets, and a currency or a percent sign.
func splitAmount(text string) amount {
	a := amount{digits: text}
	for range 3 {
		before := a.digits
		a.takeSign()
		if a.currency == "" && !a.percent {
			a.takeUnit()
		}
		if a.digits == before {
			break
		}
	}
	return a
}

func (a *amount) takeSign() {
	text := a.digits
	if len(text) < 2 {
		return
	}
	first, firstSize := utf8.DecodeRuneInString(text)
	last, lastSize := utf8.DecodeLastRuneInString(text)
	switch {
	case first == '+' || isMinus(first):
		a.digits = text[firstSize:]
		a.negative = first != '+'
	case first == '(' && last == ')':
		a.digits = text[1 : len(text)-1]
		a.negative = true
	case isMinus(last):
		a.digits = text[:len(text)-lastSize]
		if strings.HasSuffix(a.digits, ",") || strings.HasSuffix(a.digits, ".") {
			a.digits = a.digits[:len(a.digits)-1] // 300,- is a round 300
			return
		}
		a.negative = true
	default:
		return
	}
	a.digits = strings.TrimSpace(a.digits)
	a.signs++
}

func isMinus(r rune) bool { return r == '-' || r == '−' || r == '–' }

func (a *amount) takeUnit() {
	text := a.digits
	n := len(text)
	switch {
	case n < 2 || isDigit(text[0]) && isDigit(text[n-1]):
		return
	case text[n-1] == '%':
		a.percent = true
		text = text[:n-1]
	case n > 3 && text[3] != '-' && currencyCodes()[text[:3]]: // COP-1 is a name
		a.currency = text[:3]
	case n > 3 && currencyCodes()[text[n-3:]]:
		a.currency = text[n-3:]
	default:
		for _, sign := range currencySigns {
			if strings.HasPrefix(text, sign) || strings.HasSuffix(text, sign) {
				a.currency = sign
				break
			}
		}
	}
	rest, isPrefix := strings.CutPrefix(text, a.currency)
	if !isPrefix {
		rest = strings.TrimSuffix(text, a.currency)
	}
	a.digits = strings.TrimSpace(rest)
}

// unsignedNumber appends digits, a fraction and an exponent. Thousands must come in threes, so 1,5 is never 15.
func unsignedNumber(out []byte, text string, mark Mark) ([]byte, bool) {
	digits := countDigits(text)
	grouped := digits > 0 && digits <= 3 && text[0] != '0'
	out = append(out, text[:digits]...)
	text = text[digits:]
	if grouped && digits <= 2 && mark == Point {
		for pairs := indianPairs(text); pairs > 0; pairs-- {
			out = append(out, text[1:3]...)
			text = text[3:]
		}
	}
	for grouped && text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if countDigits(text[size:]) != 3 || r != rune(mark.other()) && !strings.ContainsRune(groupMarks, r) {
			break
		}
		out = append(out, text[size:size+3]...)
		text = text[size+3:]
	}
	if text != "" && text[0] == byte(mark) {
		n := countDigits(text[1:])
		out = append(append(out, '.'), text[1:1+n]...)
		text = text[1+n:]
		digits += n
	}
	if len(text) > 1 && text[0]|0x20 == 'e' {
		power := text[1:]
		if power[0] == '+' || power[0] == '-' {
			power = power[1:]
		}
		return append(out, text...), digits > 0 && power != "" && countDigits(power) == len(power)
	}
	return out, digits > 0 && text == ""
}

// groupMarks part thousands whatever the decimal mark is.
const groupMarks = " '’\u00a0\u2009\u202f٬"

// indianPairs counts the groups of two digits that come before a last group of three, as in ,34,56,789.
func indianPairs(text string) int {
	for pairs := 0; text != "" && text[0] == ','; pairs++ {
		switch countDigits(text[1:]) {
		case 2:
			text = text[3:]
		case 3:
			return pairs
		default:
			return 0
		}
	}
	return 0
}

// asciiDigits spells full-width characters and Arabic-Indic digits in ASCII. It copies only a text that has some.
func asciiDigits(text string) string {
	for i := range len(text) {
		if text[i] >= 0xd9 { // the first byte of U+0640 and above
			return strings.Map(asciiRune, text)
		}
	}
	return text
}

func asciiRune(r rune) rune {
	switch {
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r >= '\u0660' && r <= '\u0669':
		return r - '\u0660' + '0'
	case r >= '\u06f0' && r <= '\u06f9':
		return r - '\u06f0' + '0'
	case r == '\u066b':
		return '.'
	case r == '\u3000':
		return ' '
	case r == '\u200e' || r == '\u200f': // marks of writing direction
		return -1
	}
	return r
}
