//go:build !linux || !amd64

package vm

// There is no translator for this system, so the machine always interprets.
type native struct{}

func newNative(*image) *native                    { return nil }
func (*native) release()                          {}
func (*native) loop(m *machine, pc *instr) *instr { return m.loop(pc) }
func (*native) callAt(place int32) int32          { return place / instrSize }
