/* GPIO, through the HAL, the LL calls or the registers. */
#pragma once

typedef struct {
    __IO uint32_t lcdemu_moder[1], lcdemu_otyper[1], OSPEEDR, lcdemu_pupdr[1], lcdemu_crl[1], lcdemu_crh[1];
    __IO uint32_t lcdemu_idr[1], lcdemu_odr[1], lcdemu_bsrr[1], lcdemu_brr[1], AFR[2];
} GPIO_TypeDef;

/* Memory alone would not show two stores in a row, nor their line, so each use of a register makes a call first. Both return 0.
 * The registers' names are therefore macros, and cannot name anything of the program's own. */
int lcdemu_gpio_access(void);
int lcdemu_gpio_sample(void);
#define MODER lcdemu_moder[lcdemu_gpio_access()]
#define OTYPER lcdemu_otyper[lcdemu_gpio_access()]
#define PUPDR lcdemu_pupdr[lcdemu_gpio_access()]
#define CRL lcdemu_crl[lcdemu_gpio_access()]
#define CRH lcdemu_crh[lcdemu_gpio_access()]
#define ODR lcdemu_odr[lcdemu_gpio_access()]
#define BSRR lcdemu_bsrr[lcdemu_gpio_access()]
#define BRR lcdemu_brr[lcdemu_gpio_access()]
#define IDR lcdemu_idr[lcdemu_gpio_sample()]

extern GPIO_TypeDef lcdemu_gpio[11];
#define GPIOA (&lcdemu_gpio[0])
#define GPIOB (&lcdemu_gpio[1])
#define GPIOC (&lcdemu_gpio[2])
#define GPIOD (&lcdemu_gpio[3])
#define GPIOE (&lcdemu_gpio[4])
#define GPIOF (&lcdemu_gpio[5])
#define GPIOG (&lcdemu_gpio[6])
#define GPIOH (&lcdemu_gpio[7])
#define GPIOI (&lcdemu_gpio[8])
#define GPIOJ (&lcdemu_gpio[9])
#define GPIOK (&lcdemu_gpio[10])

typedef struct { uint32_t Pin, Mode, Pull, Speed, Alternate; } GPIO_InitTypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;

#define GPIO_PIN_All ((uint16_t)0xFFFF)
#define GPIO_PIN_ALL GPIO_PIN_All

/* The low two bits are those of MODER. */
#define GPIO_MODE_INPUT 0x00u
#define GPIO_MODE_OUTPUT_PP 0x01u
#define GPIO_MODE_OUTPUT_OD 0x11u
#define GPIO_MODE_AF_PP 0x02u
#define GPIO_MODE_AF_OD 0x12u
#define GPIO_MODE_AF_INPUT GPIO_MODE_INPUT
#define GPIO_MODE_ANALOG 0x03u
#define GPIO_MODE_ANALOG_ADC_CONTROL GPIO_MODE_ANALOG
#define GPIO_MODE_IT_RISING 0x100u
#define GPIO_MODE_IT_FALLING 0x200u
#define GPIO_MODE_IT_RISING_FALLING 0x300u
#define GPIO_MODE_EVT_RISING GPIO_MODE_INPUT
#define GPIO_MODE_EVT_FALLING GPIO_MODE_INPUT
#define GPIO_MODE_EVT_RISING_FALLING GPIO_MODE_INPUT
#define GPIO_NOPULL 0u
#define GPIO_PULLUP 1u
#define GPIO_PULLDOWN 2u

/* For the macros that turn a port's clock on, and that leave an F1's debug port the first so many of PA13, PA14, PA15, PB3 and PB4. */
void lcdemu_gpio_clock(const GPIO_TypeDef *port, int is_on);
int lcdemu_gpio_is_clocked(const GPIO_TypeDef *port);
void lcdemu_keep_debug_pins(int count);

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins);

void HAL_GPIO_EXTI_IRQHandler(uint16_t pins);
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
extern uint32_t lcdemu_exti_pending;
#define __HAL_GPIO_EXTI_GET_IT(pins) (lcdemu_exti_pending & (pins))
#define __HAL_GPIO_EXTI_CLEAR_IT(pins) (lcdemu_exti_pending &= ~(uint32_t)(pins))
#define __HAL_GPIO_EXTI_GET_FLAG __HAL_GPIO_EXTI_GET_IT
#define __HAL_GPIO_EXTI_CLEAR_FLAG __HAL_GPIO_EXTI_CLEAR_IT

#define LL_GPIO_SetOutputPin(port, pins) ((void)((port)->BSRR = (pins)))
#define LL_GPIO_ResetOutputPin(port, pins) ((void)((port)->BRR = (pins)))
#define LL_GPIO_TogglePin(port, pins) ((void)((port)->ODR ^= (pins)))
#define LL_GPIO_IsInputPinSet(port, pins) ((~(port)->IDR & (pins)) == 0)
