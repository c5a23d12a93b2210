local N = 4000
local heat, next, marks = {}, {}, {}

local function spread(from, to, n)
  for i = 2, n - 1 do to[i] = bit.rshift(from[i - 1] + 2 * from[i] + from[i + 1] + 2, 2) end
end

local function dot(a, b, n)
  local sum = 0
  for i = 1, n do sum = sum + bit.band(a[i], 63) * bit.band(b[i], 63) end
  return sum
end

local function count(s, low, high, wanted)
  local found = 0
  for i = low, high do
    if s[i] == wanted then found = found + 1 end
  end
  return found
end

local seed, check = 1, 0
for i = 1, N do
  seed = seed * 421 % 1000003
  heat[i], next[i], marks[i] = seed, 0, seed % 16
end
for round = 0, 2999 do
  spread(heat, next, N)
  spread(next, heat, N)
  check = (check + dot(heat, next, N) + count(marks, round % 7 + 1, N, round % 16)) % 1000003
end
print(check)
