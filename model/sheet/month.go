package sheet

// parseMonth reads a date that has no day, as the first of its month: Jun-26, June 2026, 2026-06 or 06/2026. A year of
// two digits needs a hyphen or a slash, as Excel writes it, since "Jun 26" is more likely a day.
func parseMonth(text string) (stamp, bool) {
	if len(text) < len("6/2026") || len(text) > len("septiembre de 2026") {
		return stamp{}, false
	}
	s := scanner(text)
	d := stamp{day: 1}
	first, firstDigits := s.number()
	if firstDigits == 0 {
		first = months()[s.word()]
		s.take(".")
	}
	isJoined := s.take("-/")
	if firstDigits == 0 {
		s.skip()
	}
	second, secondDigits := s.number()
	switch {
	case s != "" || firstDigits > 0 && !isJoined:
		return d, false
	case firstDigits == 4 && secondDigits == 2:
		d.year, d.month = first, second
	case firstDigits <= 2 && secondDigits == 4:
		d.year, d.month = second, first
	case firstDigits == 0 && secondDigits == 2 && isJoined:
		d.year, d.month = fullYear(second), first
	}
	return d, d.year >= 1950 && d.year < 2100 && d.inCalendar()
}

func isMonth(text string) bool {
	_, ok := parseMonth(text)
	return ok
}
