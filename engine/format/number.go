// Package format writes numbers, times and money as the product's answers and warnings do.
package format

import (
	"math"
	"strconv"
	"strings"

	"overhaul/model"
)

// Significant rounds x to a number of significant digits.
func Significant(x float64, digits int) float64 {
	text := strconv.FormatFloat(x, 'e', digits-1, 64)
	rounded, _ := strconv.ParseFloat(text, 64) // it can read whatever FormatFloat writes
	return rounded
}

// Floor rounds x down to a number of significant digits: 152.9 to 152, and -152.1 to -153.
func Floor(x float64, digits int) float64 {
	nearest := Significant(x, digits)
	if nearest > x {
		return Significant(nearest-lastPlace(x, digits), digits)
	}
	return nearest
}

// Ceil rounds x up to a number of significant digits: 152.1 to 153, and -152.9 to -152.
func Ceil(x float64, digits int) float64 { return -Floor(-x, digits) }

// lastPlace is the value of a unit in the last of x's significant digits: 0.1 for three digits of 38.02.
func lastPlace(x float64, digits int) float64 {
	_, text, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	exponent, _ := strconv.Atoi(text) // exact, where a logarithm is off by one just below a power of ten
	return math.Pow10(exponent - digits + 1)
}

// Number writes x to four significant digits, or to the unit if it has more: 38.02, 5,000, 1.2e-07.
func Number(x float64) string { return Digits(x, 4) }

// Short is Number without zeros at the end of its decimals.
func Short(x float64) string { return trimZeros(Number(x)) }

// Digits is Number with another count of significant digits. What is not finite reads "n/a".
func Digits(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return "n/a"
	case x == 0:
		return "0"
	case size < 1e-4 || size >= 1e12:
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	// The exponent is that of the rounded number, since 9.9996 rounds to two whole digits.
	exponent := int(math.Floor(math.Log10(Significant(size, digits)) + 1e-12))
	return Fixed(x, max(0, digits-1-exponent))
}

// Fixed writes x with a number of decimals, and commas between thousands.
func Fixed(x float64, decimals int) string {
	if !(math.Abs(x) < 1e15) {
		return Number(x)
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return groupThousands(text)
}

// Exact writes all the digits of x, with commas between thousands.
func Exact(x float64) string {
	text := model.Number(x).String()
	if strings.Contains(text, "e") {
		return text
	}
	return groupThousands(text)
}

// Percent writes a share with one decimal, or with more where that would read as 0% or 100%.
func Percent(share float64) string {
	size := math.Abs(share)
	switch {
	case math.IsNaN(share) || math.IsInf(share, 0):
		return Number(share)
	case size > 0 && size < 0.001:
		return Digits(100*share, 2) + "%"
	case share > 0.999 && share < 1:
		return Fixed(100*share, min(12, int(-math.Log10(1-share)))) + "%"
	}
	return Fixed(100*share, 1) + "%"
}

// Availability writes a share with up to two decimals, or with more where that would read as 0% or 100%.
func Availability(share float64) string {
	if share > 0.9999 || share < 0.001 {
		return Percent(share)
	}
	return trimZeros(Fixed(100*share, 2)) + "%"
}

func trimZeros(text string) string {
	if strings.Contains(text, ".") && !strings.Contains(text, "e") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

func groupThousands(text string) string {
	end := strings.IndexByte(text+".", '.')
	for at := end - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}
