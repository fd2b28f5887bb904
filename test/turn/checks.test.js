// Each check of the lathe: a job that trips it, the nearest job that does not, and the message.
import { describe, expect, test } from 'vitest';
import { NOSE, read, READY, STEPPED } from './read.js';

/** `{a|b}` is a in the job that trips the check, and b in the one that passes. */
function checks(code, severity, cases) {
  describe(`${code}: ${severity}`, () => {
    for (const [text, message, { start = READY, end = ';STOP/', machine } = {}] of cases) {
      test(text.slice(-100), () => {
        const found = (side) =>
          read(start + text.replace(/\{([^|]*)\|([^}]*)\}/g, side) + end, machine).diagnostics;
        expect(found('$1')).toMatchObject([
          { code, severity, message: expect.stringMatching(message) },
        ]);
        expect(found('$2')).toEqual([]);
      });
    }
  });
}

const BARE = { start: '' };
const PART = NOSE + STEPPED;
const STEP = 'STEP/2,-90,180,0,0.5;';
const turret = (number = 201, feed = 900, speed = 4500) =>
  `TURRET/${number},6,6,1,1,${feed},${speed},89,-12,192,-3,88;`;
const slide = { velocity: 10, limits: [-100, 100] };
const SLIDES = {
  machine: { position: [0, 0, 0, 0, 0, 0], slides: { axial: slide, radial: slide } },
};

checks('turn-syntax', 'error', [
  ['GOZX/1,{,|}2,1', /cannot be read/],
  ['{GOHOM|GOHOME}/', /no statement GOHOM/],
  ['{|STOP/}', /no statements/, { start: '', end: '' }],
]);

checks('turn-syntax', 'warning', [['INSERT/"M2{O|0}"', /letter O/]]);
checks('feature-not-supported', 'error', [
  ['INSERT/"{G01 X5|M21}"', /anything but M words/],
  ['DRILL/5,82,70,3,{1|0},0.5', /fifth one/],
]);

checks('turn-value', 'error', [
  ['GOZX/1,2{|,1}', /lacks its mode/],
  ['GOZX/1,2,{2|1}', /from 0 to 1/],
  ['GOZX/{100001|1},2,1', /within 100000/],
  ['GOHOME/{1|}', /too many values/],
  ['COOLANT/{0|2}', /from 1 to 2/],
  ['DWELL/{-1|0}', /0 or more/],
  ['FPR/{0|0.1}', /above 0/],
  ['OPERATE/{5|"5"}', /text in quotes/],
  ['SURF/75,{3|1},10,642', /from 1 to 2/],
  ['SURF/75,2,{17|16},3070', /from 1 to 16/],
  ['KCURVE/{1000|999}, 0, 0, 0, 5', /from 1 to 999/],
  ['TURRET/201,6,6,1,1,90,4500,89,{192,-12|-12,192},-3,88', /lower limit first/],
  ['STEP/2,{0|-90},180,0,0.5', /across the cut/],
  ['STEP/2,-90,180,{-90|90},0.5', /into the metal/],
  [`${PART}${STEP}GOCLEAR/1,0.5,85,16,85,{18|12}`, /beyond the start/],
  [`${PART}${STEP}GOCLEAR/1,{-|}0.5,85,16,85,12`, /allowance must be 0 or more/],
  [`${PART}PROFILE/1,0,80,10,{79|60},10`, /nothing to cut/],
  ['DRILL/5,82,{82|70},3,0.5', /ends where it starts/],
  ['DRILL/5,82,70,{0|1},0.5', /pecks/],
  ['THREAD/0,1,80,10,{80|60},10,1,30,2,1,1,1', /no length/],
  ['THREAD/0,1,80,10,60,10,{10|1},30,2,1,1,1', /reaches the axis/],
  ['THREAD/0,1,80,10,60,10,1,{61|60},2,1,1,1', /0 to 60/],
]);

checks('turn-definition', 'error', [
  ['INDEX/201,{13|12},1', /12 stations/],
  ['INDEX/{202|201},1,1', /no turret 202/],
  [`${turret()}STATION/201,{7|6},5`, /6 stations/],
  [`${turret()}${turret(202)}{${turret(203)}|}`, /at most 2 turrets/],
  [`${turret()}${turret('{201|202}')}`, /Turret 201 is defined twice/],
  [`${NOSE}TOOL/{5|6},1,0,0,0`, /Tool 5 is defined twice/],
  [`${NOSE}STATION/201,{1|2},5`, /Station 1 is defined twice/],
  [`${STEPPED}KCURVE/{1|2}, 0, 0, 0, 5`, /Curve 1 is defined twice/],
  [`${PART}PROFILE/{2|1},0,80,0,40,14`, /no curve 2/],
]);

checks('turn-curve', 'error', [
  ['KCURVE/1, 0, 0, CW, 10, 0, {4.9|5}', /cannot reach/],
  ['KCURVE/1, 0, 0, 5{|, 5}', /stops short/],
  ['KCURVE/1, 0, 0{|, 0, 5}', /1 to \d+ lines/],
  ['KCURVE/1, 0, 0, 0, {0|5}', /same as the one before/],
  ['KCURVE/1, 9, 5, 0, 5, 0, 8, 4, 8, 4, {2|6}', /meets itself at 4,5/],
  [`${NOSE}KCURVE/1, 65, 6, 45, 22, {65|35}, 14;PROFILE/1,0,65,6,45,22`, /No path keeps 1 mm/],
]);

checks('turn-order', 'error', [
  ['{|SURF/75,2,10,642};FPR/0.1', /needs a SURF/, BARE],
  ['SURF/75,2,10,642;{|FPR/0.1};GOZX/5,5,0', /no feed/, BARE],
  ['{|FROM/5,5};GOHOME/', /no home/, BARE],
  ['INSERT/"M0{5|4}";GOZX/80,36,0', /spindle stands/],
  [`${PART}{|${STEP}}GOCLEAR/1,0.5,85,16,85,12`, /needs a STEP/],
]);

checks('turn-order', 'warning', [
  ['{|STOP/}', /no STOP/, { end: '' }],
  ['{INSERT/"M30"|};DWELL/1', /nothing from here on/],
]);

/** The least and the greatest speed of each range, in rev/min. */
const RANGES = `31-61 40-78 54-106 69-136 87-171 109-216 150-297 187-371 253-501 324-642 436-864
  561-1111 690-1366 891-1766 1230-2437 1549-3070`.split(/\s+/);

checks('turn-speed-range', 'error', [
  ...RANGES.flatMap((range, index) => {
    const [low, high] = range.split('-').map(Number);
    return [`{${low - 1}|${low}}`, `{${high + 1}|${high}}`].map((speed) => [
      `SURF/75,2,${index + 1},${speed}`,
      `runs from ${low} to ${high}`,
    ]);
  }),
  [`${turret(201, 900, 800)}SURF/75,2,11,{801|800}`, /allows 800/],
]);

// At 642 rev/min, 75 m/min is reached at the radius 18.593, and 150 m/min at 37.186.
checks('turn-surface-speed', 'error', [
  ['SURF/75,2,10,642;GOZX/50,5,1,40,18.{6|5},0', /allow 75/],
  [`${NOSE}GOZX/80,37.{2|1},0`, /allow 150/],
  ['SURF/75,2,10,642;DRILL/37.{2|1},82,70,1,0', /At radius 18.6/],
  ['SURF/{10|14},1,10,642;GOZX/80,36,0', /61 rev.min is 13.8/],
  ['SURF/75,1,10,642;THREAD/0,1,80,{20|19},60,19,1,0,1,0,0,1', /At radius 19/],
]);

checks('turn-feed', 'error', [
  [`${NOSE}FPR/0.2{6|5};GOZX/80,36,0`, /Tool 5 allows 0.25/],
  [`${turret(201, '{64|64.2}')}GOZX/80,36,0`, /is 64.2 mm.min/],
  ['FPR/{1|0.9};GOZX/80,36,0', /10.7 mm.s of Z/, SLIDES],
  ['FPR/{1|0.9};GOZX/90,30,0', /10.7 mm.s of X/, SLIDES],
]);

checks('turn-travel', 'error', [
  [`${turret()}GOZX/{193|192},36,1`, /Z would go to 193/],
  [`${turret()}GOZX/{-13|-12},36,0`, /Z would go to -13/],
  [`${turret()}GOZX/0,{89|88},1`, /X would go to 89/],
  [`${turret()}GOZX/0,{-4|-3},1`, /X would go to -4/],
  [`${turret()}DATUM/-23;GOZX/{170|169},36,1`, /Z would go to 193/],
  ['GOZX/{101|100},36,1', /the axis travels from -100 to 100/, SLIDES],
  [
    `${turret()}SURF/200,2,1,31;TOOL/5,1,0,0,0;STATION/201,1,5;KCURVE/1, 60, 80, CCW, 40, 80, {10|20};PROFILE/1,0,60,80,40,80`,
    /X would go to 90/,
  ],
]);

checks('turn-collision', 'error', [
  [`${PART}${STEP}GOCLEAR/1,0.5,{70|85},16,{70|85},5`, /within 0.5 mm of curve 1/],
  [`${PART}${STEP}GOCLEAR/1,0.5,{30|85},16,{30|85},12`, /starts behind curve 1/],
  [
    `${NOSE}KCURVE/1, 80, 0, 80, 5, 60, 5, {65|55}, 14, 40, 14;${STEP}GOCLEAR/1,0,85,16,85,4`,
    /overhangs/,
  ],
  [`${PART}LEAD/{1|0};PROFILE/1,0,60,10,40,14`, /way on to curve 1/],
  [`${PART}PROFILE/1,0,80,0,40,14;DRILL/5,{70|82},60,1,0`, /no clear way/],
]);

checks('turn-collision', 'warning', [
  [`${PART}PROFILE/1,0,80,0,40,14;GOZX/85,{5|16},1`, /enters curve 1/],
  ['GOZX/80,20,1;{|GOHOME/};INDEX/201,2,2', /away from home/],
  ['TAP/6,82,70,0;INSERT/"M0{3|4}";GOZX/82,0,0', /without being unscrewed/],
  ['TAP/6,82,70,0;INSERT/"M04";GOZX/82,0,{1|0}', /without being unscrewed/],
]);

checks('turn-recess', 'warning', [
  [
    `${NOSE}KCURVE/1, 9, 9, 6, 9, 6, 7, {5, 7, 5|3, 7, 3}, 9, 0, 9;PROFILE/1,0,9,9,0,9`,
    /does not fit/,
  ],
  [
    `${NOSE}KCURVE/1, 80, 9, 70, 9, 60, {5|9.5}, 50, 12;${STEP}GOCLEAR/1,0,85,14,85,10`,
    /recess of curve 1/,
  ],
]);

checks('turn-unknown-tool', 'warning', [
  [`{|${NOSE}}${STEPPED}PROFILE/1,0,80,0,40,14`, /sharp point/],
]);

checks('turn-pitch', 'warning', [
  ['THREAD/{1|0.1},1,80,10,60,10,1,30,2,1,1,1', /FPR of 0.1/],
  ['TAP/6,82,70,{1|0.1};INSERT/"M04";GOZX/82,0,0', /FPR of 0.1/],
]);
