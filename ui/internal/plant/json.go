package plant

import (
	"time"

	"overhaul/model/records"
)

// nullable is null in JSON where a number is not known.
func nullable(x records.Optional) *float64 {
	if !x.Known {
		return nil
	}
	return &x.Value
}

// stamp is a time in JSON, or null.
func stamp(t time.Time, layout string) *string {
	if t.IsZero() {
		return nil
	}
	return new(t.Format(layout))
}
