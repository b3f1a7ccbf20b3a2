// The chart of docs/performance.md. It has no background, and its colours have a contrast of 4:1 on white and on black.
const { geometricMean } = require('./harness');

const [TEXT, BAR, LINE] = ['#767d86', '#2f7de1', '#c8650f'];
const [WIDTH, LEFT, RIGHT, TOP, ROW] = [760, 320, 50, 58, 22];

/** An SVG with a bar for each row's speed-up, and lines at pino's speed and at the mean. */
module.exports = (rows) => {
  const mean = geometricMean(rows.map(({ speedUp }) => speedUp));
  const most = Math.max(1, ...rows.map(({ speedUp }) => speedUp));
  const x = (ratio) => Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * ratio) / most);
  const bottom = TOP + rows.length * ROW;
  const text = (left, y, content, extra = '') => `<text x="${left}" y="${y}" ${extra}>${content}</text>`;
  const marker = (ratio, label, y, dashes) => [
    `<path d="M${x(ratio)} ${TOP - 6}V${bottom + 2}" stroke="${LINE}" stroke-width="1.5" stroke-dasharray="${dashes}"/>`,
    text(x(ratio), y, label, `text-anchor="middle" font-weight="600" fill="${LINE}"`),
  ];
  const bars = rows.flatMap(({ title, speedUp }, index) => {
    const y = TOP + index * ROW;
    return [
      text(LEFT - 10, y + 13, title, 'text-anchor="end"'),
      `<rect x="${LEFT}" y="${y + 1}" width="${x(speedUp) - LEFT}" height="15" rx="2" fill="${BAR}"/>`,
      text(WIDTH - 4, y + 13, `${speedUp.toFixed(1)}×`, 'text-anchor="end" font-weight="600"'),
    ];
  });
  const title = "logwright's speed as a multiple of pino's, both buffered (longer is faster)";
  const size = `width="${WIDTH}" height="${bottom + 26}" viewBox="0 0 ${WIDTH} ${bottom + 26}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="${TEXT}">`,
    `<title>${title}</title>`,
    text(WIDTH / 2, 20, title, 'text-anchor="middle" font-size="15" font-weight="600"'),
    ...bars,
    ...marker(1, 'pino', TOP - 12, 'none'),
    ...marker(mean, `mean ${mean.toFixed(1)}×`, bottom + 18, '4 3'),
    '</svg>\n',
  ].join('\n');
};
