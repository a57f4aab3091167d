package sheet

import (
	"strings"
	"testing"
)

func TestTimestampsOfDatabasesAndOtherLanguages(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2024-01-10 08:30:00": {
			"2024-01-10-08.30.00.000000", "10.01.2024 08.30.00\n30.01.2024", "20240110083000", "20240110T083000Z",
			"10-JAN-24 08.30.00.000000 AM", "10JAN2024:08:30:00", "Mittwoch, 10. Januar 2024 um 8:30 Uhr",
			"miércoles, 10 de enero de 2024 a las 8:30 a. m.", "mercredi 10 janv. 2024 à 8h30", "２０２４／０１／１０　０８：３０",
			"2024年1月10日 8:30", "45301.354166667", "45301,354166667",
		},
		"2024-03-05 00:00:00": {"mar, 5 mar 2024", "Mar 5 2024", "5. März 2024", "5-Mrz-24"},
		"2024-08-01 20:30:00": {"1er août 2024 20:30", "1 ago 2024 8:30 p.m."},
		"is not a date":       {"1 jui 2024", "99999", "00.00.0000", "1899-12-30", "2024-01-10 8.3"},
	} {
		for _, spelling := range spellings {
			got := firstDate(spelling, Options{})
			if !strings.Contains(got, want) {
				t.Errorf("%q: got %s, want %s", spelling, got, want)
			}
		}
	}
}

func TestWhichColumnsHaveDates(t *testing.T) {
	for _, c := range []struct {
		cells          string
		dates, serials bool
	}{
		{"45301.25|45352|n/a|n/a|n/a", false, true},
		{"450|1200|45000", false, false},
		{"20240110083000", true, false},
		{"00.00.0000|00.00.0000|13.01.2024", true, false},
	} {
		table := columnTable(t, "start", strings.Split(c.cells, "|")...)
		if table.HasDates(0) != c.dates || table.HasSerialDates(0) != c.serials {
			t.Errorf("%s: got %v, %v", c.cells, table.HasDates(0), table.HasSerialDates(0))
		}
	}
}

func TestHalfConvertedDatesAreWarnedOf(t *testing.T) {
	table := columnTable(t, "start", "45566", "13/01/2024")
	_, err := table.Dates(0)
	if err != nil || len(table.Warnings()) != 1 || !strings.Contains(strings.Join(table.Notes(), ""), "serial dates") {
		t.Errorf("got %v, %q, %q", err, table.Warnings(), table.Notes())
	}
}
