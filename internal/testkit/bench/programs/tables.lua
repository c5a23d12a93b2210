local N, CAPACITY = 2000, 50000
local first, second, common, best, seed = {}, {}, {}, {}, 3

local function draw(limit)
  seed = seed * 421 % 1000003
  return seed % limit
end

local function larger(a, b)
  if a > b then return a end
  return b
end

for i = 1, N do
  first[i] = draw(4)
  second[i] = draw(4)
end
for i = 1, N + 1 do
  local row = {}
  for j = 1, N + 1 do row[j] = 0 end
  common[i] = row
end
for i = 2, N + 1 do
  for j = 2, N + 1 do
    if first[i - 1] == second[j - 1] then common[i][j] = common[i - 1][j - 1] + 1
    else common[i][j] = larger(common[i - 1][j], common[i][j - 1]) end
  end
end

for room = 1, CAPACITY + 1 do best[room] = 0 end
for _ = 1, 600 do
  local weight = draw(500) + 1
  local value = draw(1000)
  for room = CAPACITY + 1, weight + 1, -1 do
    if best[room - weight] + value > best[room] then best[room] = best[room - weight] + value end
  end
end
print(string.format("%d %d", common[N + 1][N + 1], best[CAPACITY + 1]))
