package editor

func (m *Model) InToolMode() bool { return m.mode != nil }
