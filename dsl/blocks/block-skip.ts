import type { ChannelHost } from './decoder.js';

/** The variables of the HLI that must both be TRUE for a channel to skip blocks that begin with /. */
export function blockSkipSwitches(channel: number): string[] {
  const unit = `gpCh[${channel - 1}]^.decoder_mc_control.program_block_ignore`;
  return [`${unit}.enable_w`, `${unit}.command_w`];
}

/** Read when the block is decoded, which may be well before the channel gets there. */
export function blockSkipIsOn({ channel, variables }: ChannelHost): boolean {
  return blockSkipSwitches(channel).every((name) => variables.read(name) === 1);
}
