package workbench

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

// picker is a list that typing filters.
type picker struct {
	w        *Workbench
	title    string
	items    []item
	fallback func(typed string) // takes text that matches nothing; may be nil
	filter   *entry
	row, top int
}

type item struct {
	name, note, detail string
	do                 func()
}

func (w *Workbench) pick(title string, items []item, fallback func(string)) {
	w.push(&picker{w: w, title: title, items: items, fallback: fallback, filter: newEntry("")})
}

func (*picker) floats() {}

// matches returns the items that hold every word of the filter, with matches of the name first.
func (p *picker) matches() []item {
	words := strings.Fields(strings.ToLower(p.filter.text()))
	holds := func(text string) bool {
		text = strings.ToLower(text)
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
	}
	var named, noted []item
	for _, it := range p.items {
		if strings.EqualFold(it.name, p.filter.text()) {
			named = slices.Insert(named, 0, it)
		} else if holds(it.name) {
			named = append(named, it)
		} else if holds(it.name + " " + it.note) {
			noted = append(noted, it)
		}
	}
	return append(named, noted...)
}

func (p *picker) draw(a plot.Area) {
	box := centred(a, min(a.W, 110), min(a.H, max(8, len(p.items)+4))).Box(p.title, true)
	x := box.Write(1, 0, "Filter ", plot.Muted)
	p.filter.draw(box.Part(x, 0, min(40, box.W-x-1), 1))
	matches, list, nameWidth := p.matches(), box.Below(2), 0
	for _, it := range p.items {
		nameWidth = max(nameWidth, min(list.W/2, a.Width(it.name)))
	}
	if len(matches) == 0 {
		list.Fit(1, 0, "Nothing in the list matches.", plot.Muted)
	}
	p.top = plot.Follow(p.top, p.row, list.H, len(matches))
	for y, it := range matches[p.top:min(len(matches), p.top+list.H)] {
		line := list.Part(0, y, list.W-1, 1)
		line.Write(1, 0, a.Cut(it.name, nameWidth), plot.Plain)
		line.Fit(nameWidth+3, 0, it.note, plot.Muted)
		if p.top+y == p.row {
			line.Restyle(plot.Picked)
		}
		p.w.onClick(line, func() { p.w.dismiss(p); it.do() })
	}
	list.More(p.top > 0, p.top+list.H < len(matches))
}

func (p *picker) typed(msg tea.Msg) {
	if p.filter.typed(msg) {
		p.row = 0
	}
}

func (p *picker) hint() note {
	if matches := p.matches(); len(matches) > 0 {
		return note{text: matches[p.row].detail}
	}
	if p.fallback != nil {
		return note{text: "Enter takes what you typed as the name of a file."}
	}
	return note{}
}

func (p *picker) bindings() []binding {
	matches := p.matches()
	return []binding{
		{keys: "up down pgup pgdown", label: "↑↓", verb: "move", do: func(key string) { p.row = max(0, min(p.row+steps(key), len(matches)-1)) }},
		{keys: "enter", verb: "choose", off: len(matches) == 0 && p.fallback == nil, do: func(string) {
			p.w.dismiss(p)
			if len(matches) > 0 {
				matches[p.row].do()
			} else {
				p.fallback(strings.TrimSpace(p.filter.text()))
			}
		}},
		{keys: "esc", verb: "back", do: func(string) { p.w.dismiss(p) }},
	}
}
