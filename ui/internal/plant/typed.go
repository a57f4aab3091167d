package plant

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"overhaul/model/records"
)

// ParseNumber reads a number as it is typed, with a point or a comma as its decimal mark. Blank is not known.
func ParseNumber(text string) (records.Optional, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return records.Optional{}, nil
	}
	whole, fraction, comma := strings.Cut(text, ",")
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil || !(math.Abs(x) <= 1e15):
		return records.Optional{}, fmt.Errorf("found %.40q; it takes a number such as 1250.5, from -1e15 to 1e15", text)
	case comma && len(fraction) == 3 && strings.Trim(whole, "-0") != "":
		return records.Optional{},
			fmt.Errorf("%s may be %s%s or %[2]s.%[3]s; type it as one of those", text, whole, fraction)
	}
	return records.Optional{Value: x, Known: true}, nil
}

// Length is the time that some work took.
func Length(hours float64) (time.Duration, error) {
	if !(hours >= 0 && hours <= 1e5) {
		return 0, fmt.Errorf("hours: found %g; it takes a number from 0 to 100000", hours)
	}
	return time.Duration(math.Round(hours*3600)) * time.Second, nil
}
