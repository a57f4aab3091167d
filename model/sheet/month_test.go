package sheet

import "testing"

func TestAMonthIsItsFirstDay(t *testing.T) {
	for _, text := range []string{"Jun-26", "jun/26", "June 2026", "Jun. 2026", "junho de 2026", "giugno 2026", "2026-06", "06/2026", "6/2026"} {
		d, ok := parseMonth(text)
		if !ok || d.year != 2026 || d.month != 6 || d.day != 1 {
			t.Errorf("%q gives %+v, %v", text, d, ok)
		}
	}
	for _, text := range []string{"Jun 26", "26-Jun", "2026-13", "6.2026", "202606", "Pump-26", "12/26", "1200-01", "2026-06-x"} {
		if isMonth(text) {
			t.Errorf("%q is taken for a month", text)
		}
	}
}

func TestTheLikelyOrderOfAmbiguousDates(t *testing.T) {
	for table, want := range map[string]Order{
		"date\n01/01/2026\n02/01/2026\n03/01/2026\n":  MonthFirst,
		"date\n01/02/2026\n01/03/2026\n01/04/2026\n":  DayFirst,
		"date\n02.01.2026\n03.01.2026\n04.01.2026\n":  DayFirst,
		"date\n2/3/2026 1:00 PM\n4/5/2026 11:00 AM\n": MonthFirst,
	} {
		read, err := Read("t.csv", []byte(table), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := read.likelyOrder(0); got != want {
			t.Errorf("%q gives %s", table, got)
		}
	}
}
